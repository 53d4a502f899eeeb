namespace AuctionEngine.Scenarios.Profit;

/// <summary>
/// Keeps a ledger for each of some members. It must hear an exchange's every event, and apply its every command.
/// </summary>
internal sealed class Bookkeeper(IEnumerable<string> members) : EventRelay
{
    private Exchange? exchange;
    private MemberLedger[] ledgers = [];

    public IReadOnlyList<MemberLedger> Ledgers => ledgers;

    /// <summary>Who else hears each event.</summary>
    public Action<IExchangeEvent>? Listener { get; init; }

    /// <summary>Names the exchange, before its first command.</summary>
    public void Attach(Exchange followed)
    {
        exchange = followed;
        ledgers = [.. members.Distinct().Select(member => new MemberLedger(followed, member))];
    }

    public void Apply(in Command command)
    {
        exchange!.AdvanceTo(command.Time);
        foreach (var ledger in ledgers)
        {
            ledger.Before(command);
        }

        exchange.Apply(command);
    }

    protected override void OnEvent<TEvent>(in TEvent e)
    {
        foreach (var ledger in ledgers)
        {
            ledger.Hear(e);
        }

        Listener?.Invoke(e);
    }
}
