namespace AuctionEngine.Listings;

/// <summary>Who makes markets in which series, and who may direct orders to them.</summary>
internal sealed class MarketMakers
{
    /// <summary>Each market maker's series. The empty symbol stands for all.</summary>
    private readonly Dictionary<string, Dictionary<string, Registration>> registrations = [];

    public IEnumerable<(string Member, string Symbol)> Registrations =>
        from maker in registrations
        from series in maker.Value
        where series.Value.Stands
        select (maker.Key, series.Key);

    public HashSet<(string MarketMaker, string Sender)> Permissions { get; } = [];

    public bool Makes(string member, string symbol) =>
        registrations.TryGetValue(member, out var series)
        && (series.ContainsKey("") || series.GetValueOrDefault(symbol) is { Stands: true });

    public bool Permits(string marketMaker, string sender) => Permissions.Contains((marketMaker, sender));

    public void Add(string member, string symbol)
    {
        registrations.TryAdd(member, []);
        registrations[member][symbol] = new();
    }

    /// <summary>
    /// Ends the registrations in a delisted series, whose name may come back as a new symbol (rule 16.2).
    /// </summary>
    public void EndRegistrationsIn(string symbol)
    {
        // Other shards may be reading the dictionaries, so an entry is marked and not removed.
        foreach (var series in registrations.Values)
        {
            series.GetValueOrDefault(symbol)?.Stands = false;
        }
    }

    public Refusal? Register(in Command command, Listing? listing)
    {
        var refusal = CheckName(command.Member, "member")
            ?? (listing is { Option: null } ? Refusal.State(
                $"{listing.Symbol} is a stock, and only option series have market makers.") : null);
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
            ?? (IsRegistered(command.Member) ? null : Refusal.State(
                $"{command.Member} is not a registered market maker."));
        if (refusal is null)
        {
            var pair = (command.Member, command.Counterparty!);
            _ = command.Action == CommandAction.Permit ? Permissions.Add(pair) : Permissions.Remove(pair);
        }

        return refusal;
    }

    private static Refusal? CheckName(string? name, string what) =>
        string.IsNullOrEmpty(name) || !Names.IsText(name)
            ? Refusal.Order($"The command needs a {what} of {Names.TextRule}.")
            : null;

    private bool IsRegistered(string member) =>
        registrations.TryGetValue(member, out var series) && series.Values.Any(entry => entry.Stands);

    private sealed class Registration
    {
        public bool Stands { get; set; } = true;
    }
}
