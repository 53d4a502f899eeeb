namespace AuctionEngine.Server.Access;

/// <summary>Who a secret belongs to. Every way into the server asks here.</summary>
/// <remarks>
/// Secrets are looked up by their hashes, so the time that a look-up takes says nothing of use about one.
/// </remarks>
internal sealed class Accounts(IReadOnlyList<StoredAccount> stored)
{
    private readonly Dictionary<string, Account> byToken =
        stored.ToDictionary(entry => entry.TokenHash, entry => entry.Account, StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, Account> byName =
        stored.ToDictionary(entry => entry.Account.Name, entry => entry.Account);

    /// <summary>No accounts file: anyone may do anything, in any member's name.</summary>
    public static Accounts Open { get; } = new([]);

    public bool IsOpen => this == Open;

    public int Count => stored.Count;

    public Account? FindByToken(string token) => byToken.GetValueOrDefault(Credentials.Hash(token));

    public Account? FindByName(string name) => byName.GetValueOrDefault(name);

    public Account? FindByFeedPassword(string password)
    {
        var hash = Credentials.Hash(password.Trim().ToUpperInvariant());
        return stored.FirstOrDefault(entry => hash.Equals(entry.FeedPasswordHash, StringComparison.OrdinalIgnoreCase))?.Account;
    }
}
