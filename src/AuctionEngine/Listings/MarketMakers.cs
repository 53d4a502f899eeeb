namespace AuctionEngine.Listings;

/// <summary>Who makes markets in which series, and who may direct orders to them.</summary>
internal sealed class MarketMakers
{
    /// <summary>Each market maker's series. The empty symbol stands for all.</summary>
    public Dictionary<string, HashSet<string>> Registrations { get; } = [];

    public HashSet<(string MarketMaker, string Sender)> Permissions { get; } = [];

    public bool Makes(string member, string symbol) => Registrations.TryGetValue(member, out var symbols) && (symbols.Contains("") || symbols.Contains(symbol));

    public bool Permits(string marketMaker, string sender) => Permissions.Contains((marketMaker, sender));

    public void Add(string member, string symbol) => (Registrations.GetValueOrDefault(member) ?? (Registrations[member] = [])).Add(symbol);

    public Refusal? Register(in Command command, Listing? listing)
    {
        var refusal = CheckName(command.Member, "member") ?? (listing is { Option: null } ? Refusal.State($"{listing.Symbol} is a stock, and only option series have market makers.") : null);
        if (refusal is null)
        {
            Add(command.Member, command.Symbol);
        }

        return refusal;
    }

    /// <summary>A <c>permit</c> or a <c>revoke</c>.</summary>
    public Refusal? ChangeList(in Command command)
    {
        var refusal = CheckName(command.Member, "member")
            ?? CheckName(command.Counterparty, "counterparty")
            ?? (Registrations.ContainsKey(command.Member) ? null : Refusal.State($"{command.Member} is not a registered market maker."));
        if (refusal is null)
        {
            var pair = (command.Member, command.Counterparty!);
            _ = command.Action == CommandAction.Permit ? Permissions.Add(pair) : Permissions.Remove(pair);
        }

        return refusal;
    }

    private static Refusal? CheckName(string? name, string what) =>
        string.IsNullOrEmpty(name) || !Names.IsText(name) ? Refusal.Order($"The command needs a {what} of {Names.TextRule}.") : null;
}
