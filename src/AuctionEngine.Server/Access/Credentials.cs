using System.Security.Cryptography;
using System.Text;

namespace AuctionEngine.Server.Access;

/// <summary>An account's secrets. They are shown once, when they are made, and only their hashes are kept.</summary>
internal sealed class Credentials
{
    private const string PasswordAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    /// <summary>The bearer token: 256 random bits, so a fast hash with no salt protects it.</summary>
    public string Token { get; } = "ae_" + RandomNumberGenerator.GetHexString(64, lowercase: true);

    /// <summary>For SOUP and PITCH, whose logins have room for ten characters. It opens nothing but the public feed.</summary>
    public string FeedPassword { get; } = RandomNumberGenerator.GetString(PasswordAlphabet, 10);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}

/// <summary>An account as its file holds it.</summary>
internal sealed record StoredAccount(Account Account, string TokenHash, string? FeedPasswordHash)
{
    public StoredAccount(Account account, Credentials credentials)
        : this(account, Credentials.Hash(credentials.Token), Credentials.Hash(credentials.FeedPassword))
    {
    }
}
