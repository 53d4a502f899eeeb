using System.Collections.Concurrent;
using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Gateways;

/// <summary>The login that the gap and spin services share.</summary>
internal abstract class RecoveryService(LiveAccounts accounts)
{
    private readonly ConcurrentDictionary<(string? Account, string User, string SubId), bool> inUse = [];

    public async Task ServeAsync(Connection connection)
    {
        var client = new RecoveryClient(connection);
        var login = await connection.LogInAsync(client.ReadFirstAsync());
        var password = login.Type == PitchType.Login
            ? login.Text(PitchField.Password)
            : throw new DisconnectException("its first message is not a Login");
        var account = accounts.Current.FindByFeedPassword(password);
        var name = (account?.Name, login.Text(PitchField.User), login.Text(PitchField.SubId));
        var (status, refusal) = account is null
            && !accounts.Current.IsOpen ? ('N', "its password is no account's feed password")
            : !inUse.TryAdd(name, true) ? ('B', "its user and sub-id are logged in already")
            : ('A', null);
        try
        {
            if (refusal is null)
            {
                connection.KeepWhile(
                    accounts, reloaded => reloaded.FindByFeedPassword(password)?.Name == account?.Name);
            }

            client.Writer.LoginResponse(status);
            await client.FlushAsync();
            await (refusal is null ? ServeAsync(client, account?.Name ?? $"{connection.Peer.Address}") : throw new DisconnectException(refusal));
        }
        finally
        {
            if (refusal is null)
            {
                inUse.TryRemove(name, out _);
            }
        }
    }

    /// <param name="client">A client that has logged in.</param>
    /// <param name="caller">Its account, or without one its address.</param>
    protected abstract Task ServeAsync(RecoveryClient client, string caller);
}
