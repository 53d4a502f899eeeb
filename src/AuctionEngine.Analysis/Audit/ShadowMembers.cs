namespace AuctionEngine.Analysis.Audit;

/// <summary>What the commands so far say about the members, in every symbol.</summary>
internal sealed class ShadowMembers
{
    public HashSet<(string MarketMaker, string? Sender)> Permissions { get; } = [];

    public HashSet<string> Blocked { get; } = [];

    public void Note(in Command command)
    {
        switch (command.Action)
        {
            case CommandAction.Permit:
                Permissions.Add((command.Member, command.Counterparty));
                break;
            case CommandAction.Revoke:
                Permissions.Remove((command.Member, command.Counterparty));
                break;
            case CommandAction.Block:
                Blocked.Add(command.Member);
                break;
            case CommandAction.Unblock:
                Blocked.Remove(command.Member);
                break;
        }
    }
}
