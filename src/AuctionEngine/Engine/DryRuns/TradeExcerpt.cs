using AuctionEngine.Desk;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>Gives a dry run's copy of a symbol the few trades that a desk command can come to look at.</summary>
/// <remarks>
/// They are the trade that it breaks, and those that set the last sale now and as of a halt, with or without that one.
/// They get consecutive ids, among which the broken one keeps its own.
/// </remarks>
internal sealed class TradeExcerpt(Listing source, Listing copy)
{
    private readonly SortedSet<long> kept = [];
    private long firstId;

    private TradeLog Trades => source.Sales.Trades;

    public void CopyFor(in Command command)
    {
        var broken = command.Action == CommandAction.Bust
            ? Corrections.StandingTrade(source, command.Id)
            : TradeLog.NoTrade;
        if (command.Action == CommandAction.Bust && broken == TradeLog.NoTrade)
        {
            // It is rejected, and must not find another trade under its id.
            return;
        }

        kept.Add(broken);
        KeepLastSale(before: Trades.NextId, broken);
        KeepLastSale(before: source.Halt?.Mark?.NextTradeId ?? Trades.NextId, broken);
        kept.Remove(TradeLog.NoTrade);
        var fixedId = broken == TradeLog.NoTrade ? Trades.NextId : broken;
        firstId = fixedId - kept.Count(id => id < fixedId);

        var sales = copy.Sales;
        sales.Trades = CopyTrades();
        sales.Tape = Renumbered(sales.Tape);
        sales.FirstTradeOfLow = Renumbered(sales.FirstTradeOfLow);

        // The trades that are left out count for the day's low as the tape's do.
        sales.TapeLow = source.Sales.LowWithout(broken);
        sales.FindLow();
        if (copy.Halt is { Mark: { } mark } halt)
        {
            halt.Mark = new(mark.Time, Renumbered(mark.NextTradeId), Renumbered(mark.Tape));
        }
    }

    private void KeepLastSale(long before, long broken)
    {
        var last = Trades.LastStandingSale(before);
        kept.Add(last);
        if (last == broken && last != TradeLog.NoTrade)
        {
            kept.Add(Trades.LastStandingSale(before: last));
        }
    }

    private TradeLog CopyTrades()
    {
        var trades = new TradeLog(firstId);
        foreach (var id in kept)
        {
            trades.Begin(Trades.RunOf(id) with { FirstTradeId = trades.NextId });
            trades.Add(default);
        }

        return trades;
    }

    /// <summary>The copy's id for the first trade that is not before a given one.</summary>
    private long Renumbered(long nextId) => firstId + kept.Count(id => id < nextId);

    private TapeTrade? Renumbered(TapeTrade? tape) =>
        tape is { } trade ? trade with { NextTradeId = Renumbered(trade.NextTradeId) } : null;
}
