namespace AuctionEngine.Pricing;

/// <summary>
/// The feed's Reference Price (rule 8.2): the most matched shares, then the least imbalance, then the closest to
/// the tie breaker.
/// </summary>
internal static class ReferencePrice
{
    public static Price Find(Curves book, int crossing, PriceRange range)
    {
        var tieBreaker = range.Midpoint;
        if (range.Low == range.High)
        {
            return tieBreaker;
        }

        // Both measures improve toward the crossing, so the best tick is one of the two beside it.
        var lastCovered = LastTickWithEnoughBuyers(book, crossing);
        var below = range.Clamp(lastCovered);
        var above = range.Clamp(PriceGrid.Ticks.Above(lastCovered));
        var (nearer, further) = tieBreaker <= below ? (below, above) : (above, below);
        var nearScore = Score(book, nearer);
        var farScore = Score(book, further);
        var (best, score) = farScore.CompareTo(nearScore) > 0 ? (further, farScore) : (nearer, nearScore);
        return Score(book, tieBreaker).CompareTo(score) >= 0
            ? tieBreaker
            : Nearest(book, best, upward: tieBreaker > best);
    }

    private static (long Matched, long Balance) Score(Curves book, Price price)
    {
        var (buy, sell) = book.SharesAt(price);
        return (Math.Min(buy, sell), -Math.Abs(buy - sell));
    }

    private static Price LastTickWithEnoughBuyers(Curves book, int crossing)
    {
        var tooManySellers = Math.Max(1, book.Sells.RankFor(book.Buys.TotalOf(crossing) + 1).Opposite.Value);
        return new(Math.Max(book.Buys.RankOf(crossing).Value, PriceGrid.Ticks.Below(new(tooManySellers)).Units));
    }

    /// <summary>Moves a price toward the tie breaker, as far as the shares on both sides stay the same.</summary>
    private static Price Nearest(Curves book, Price price, bool upward)
    {
        var leaving = book.Side(upward);
        var joining = book.Side(!upward);
        var rank = Rank.Of(price, upward);
        var firstToLeave = leaving.RankOf(leaving.CountAt(rank) - 1);
        var firstToJoin = joining.RankOf(joining.CountAt(rank.Opposite)).Opposite;
        return Rank.Min(firstToLeave, firstToJoin.IsPrice ? PriceGrid.Ticks.Behind(firstToJoin) : firstToJoin).Price;
    }
}
