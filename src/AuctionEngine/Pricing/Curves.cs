namespace AuctionEngine.Pricing;

/// <summary>The most shares that can match, and the prices that match them. With no shares there is no price.</summary>
internal readonly record struct Match(long Shares, PriceRange Prices, Price? Price);

/// <summary>Demand and supply, and the search for the price at which they match best (rules 3.2 and 3.6).</summary>
/// <remarks>Buy shares fall and sell shares rise with the price, so the search finds their crossing and never scores prices.</remarks>
internal sealed class Curves
{
    public ShareCurve Buys { get; } = new();

    public ShareCurve Sells { get; } = new();

    public ShareCurve Side(bool isBuy) => isBuy ? Buys : Sells;

    public (long Buy, long Sell) SharesAt(Price price) => (Buys.SharesAt(Rank.Of(price, true)), Sells.SharesAt(Rank.Of(price, false)));

    public long UnfilledMarketShares(long matched) => Math.Max(0, Buys.MarketShares - matched) + Math.Max(0, Sells.MarketShares - matched);

    /// <summary>The first buy point whose shares cover the sell shares at its price, or the number of points if none does.</summary>
    public int Crossing()
    {
        var buys = Buys.Points;
        var first = 0;
        var last = buys.Length;
        while (first < last)
        {
            var middle = (first + last) >> 1;
            (first, last) = buys[middle].Total >= Sells.SharesAt(buys[middle].Rank.Opposite) ? (first, middle) : (middle + 1, last);
        }

        return first;
    }

    /// <summary>The best match among all prices.</summary>
    public Match Best(Price tieBreaker, int crossing) =>
        MatchOf(Math.Max(Buys.TotalOf(crossing), crossing < Buys.Count ? Sells.SharesAt(Buys.RankOf(crossing).Opposite) : 0), PriceRange.All, tieBreaker);

    /// <summary>The best match among some prices, given the best among all.</summary>
    public Match Within(PriceRange allowed, in Match best, Price tieBreaker)
    {
        if (best.Price is not { } price || allowed.Low > allowed.High)
        {
            return default;
        }

        // Matched shares only fall away from the best prices, so the nearest allowed price is as good as any.
        var (buy, sell) = SharesAt(allowed.Clamp(price));
        return MatchOf(Math.Min(buy, sell), allowed, tieBreaker);
    }

    private Match MatchOf(long shares, PriceRange allowed, Price tieBreaker)
    {
        if (shares == 0)
        {
            return default;
        }

        var prices = new PriceRange(allowed.Clamp(new(Sells.RankFor(shares).Opposite.Value)), allowed.Clamp(new(Buys.RankFor(shares).Value)));
        return new(shares, prices, prices.Clamp(tieBreaker));
    }
}
