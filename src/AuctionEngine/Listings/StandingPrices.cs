using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>
/// Counts the standing regular-hours trades at each price, so that a bust finds the day's low again without a scan.
/// </summary>
/// <remarks>It is made at the first bust and catches up at each later one, so trading pays nothing for it.</remarks>
internal sealed class StandingPrices(TradeLog trades, long firstId)
{
    private readonly long firstId = Math.Max(firstId, trades.FirstId);
    private long countedUpTo = Math.Max(firstId, trades.FirstId);

    // Ranked as sells are, so that the best level is the lowest price.
    private Ladder<long> counts;

    public Price? Lowest => counts.BestRank.AsPrice;

    /// <summary>Counts the trades that have come since the last call.</summary>
    public void CatchUp()
    {
        for (; countedUpTo < trades.NextId; countedUpTo++)
        {
            if (trades.Stands(countedUpTo) && trades.RunOf(countedUpTo) is { IsRegularHours: true } run)
            {
                counts.At(Rank.Of(run.Price, isBuy: false))++;
            }
        }
    }

    /// <summary>Takes out a trade that stood at the last <see cref="CatchUp"/>.</summary>
    public void Remove(long id)
    {
        if (CountedAt(id) is { } rank)
        {
            counts.Subtract(rank, 1);
        }
    }

    /// <summary>What <see cref="Lowest"/> would be after a <see cref="Remove"/>.</summary>
    public Price? LowestWithout(long id)
    {
        if (CountedAt(id) is not { } rank)
        {
            return Lowest;
        }

        counts.Subtract(rank, 1);
        var lowest = Lowest;
        counts.At(rank)++;
        return lowest;
    }

    private Rank? CountedAt(long id) =>
        id >= firstId && trades.RunOf(id) is { IsRegularHours: true } run ? Rank.Of(run.Price, isBuy: false) : null;
}
