namespace AuctionEngine.Pricing;

/// <summary>The most shares that can match, and the prices that match them. With no shares there is no price.</summary>
internal readonly record struct Match(long Shares, PriceRange Prices, Price? Price);

/// <summary>
/// Demand and supply, and the search for the price at which they match best (rules 3.2, 3.6 and 10.1).
/// </summary>
/// <remarks>
/// Buy shares fall and sell shares rise with the price, so the search finds their crossing and never scores prices.
/// </remarks>
internal sealed class Curves
{
    public ShareCurve Buys { get; } = new();

    public ShareCurve Sells { get; } = new();

    /// <summary>
    /// Whether some order has a price. If none has, the tie breaker is the only candidate (rule 10.1).
    /// </summary>
    public bool HasWorkingPrice => Buys.HasWorkingPrice || Sells.HasWorkingPrice;

    private Candidates Candidates => field ??= new(this);

    public ShareCurve Side(bool isBuy) => isBuy ? Buys : Sells;

    public (long Buy, long Sell) SharesAt(Price price) =>
        (Buys.SharesAt(Rank.Of(price, true)), Sells.SharesAt(Rank.Of(price, false)));

    public long UnfilledMarketShares(long matched) =>
        Math.Max(0, Buys.MarketShares - matched) + Math.Max(0, Sells.MarketShares - matched);

    /// <summary>
    /// The first buy point whose shares cover the sell shares at its price, or the number of points if none does.
    /// </summary>
    public int Crossing()
    {
        var buys = Buys.Points;
        var first = 0;
        var last = buys.Length;
        while (first < last)
        {
            var middle = (first + last) >> 1;
            if (buys[middle].Total >= Sells.SharesAt(buys[middle].Rank.Opposite))
            {
                last = middle;
            }
            else
            {
                first = middle + 1;
            }
        }

        return first;
    }

    /// <summary>The best match among all prices.</summary>
    public Match Best(in AuctionTerms terms, int crossing)
    {
        var atCrossing = crossing < Buys.Count ? Sells.SharesAt(Buys.RankOf(crossing).Opposite) : 0;
        return MatchOf(Math.Max(Buys.TotalOf(crossing), atCrossing), PriceRange.All, terms);
    }

    /// <summary>The best match among the prices that the terms allow, given the best among all.</summary>
    public Match BestAllowed(in AuctionTerms terms, in Match best)
    {
        if (best.Price is not { } price || AllowedCandidates(terms) is not { } allowed)
        {
            return default;
        }

        if (allowed.Contains(best.Prices.Low) && allowed.Contains(best.Prices.High))
        {
            return best;
        }

        // Matched shares only fall away from the best prices, so the nearest allowed price is as good as any.
        var (buy, sell) = SharesAt(allowed.Clamp(price));
        return MatchOf(Math.Min(buy, sell), allowed, terms);
    }

    /// <summary>
    /// What each step of the price rule left of a match's prices, up to the one that left a single price.
    /// </summary>
    public List<StepResult> StepsTo(in Match match, in AuctionTerms terms)
    {
        var results = new List<StepResult>();
        if (match.Price is null || !HasWorkingPrice)
        {
            return results;
        }

        Candidates.Start(match.Prices, match.Shares, terms);
        foreach (var step in terms.Rule.Steps.TakeWhile(_ => Candidates.Span is { } span && span.Low < span.High))
        {
            var isTaken = Candidates.Take(step);
            results.Add(new(step, isTaken, Candidates.Ranges()));
        }

        return results;
    }

    /// <summary>
    /// The lowest and the highest candidate that the terms allow. A collar that a user gives can end between ticks.
    /// </summary>
    private PriceRange? AllowedCandidates(in AuctionTerms terms)
    {
        var allowed = terms.Allowed;
        if (allowed.Low > allowed.High)
        {
            return null;
        }

        if (terms.Collar is null || (terms.Grid.Contains(allowed.Low) && terms.Grid.Contains(allowed.High)))
        {
            return allowed;
        }

        Candidates.Start(allowed, matchedShares: 0, terms);
        return Candidates.Span;
    }

    private Match MatchOf(long shares, PriceRange allowed, in AuctionTerms terms)
    {
        if (shares == 0)
        {
            return default;
        }

        var lowest = allowed.Clamp(new(Sells.RankFor(shares).Opposite.Value));
        var highest = allowed.Clamp(new(Buys.RankFor(shares).Value));
        var prices = new PriceRange(lowest, highest);
        if (!HasWorkingPrice)
        {
            return prices.Contains(terms.TieBreaker) ? new(shares, prices, terms.TieBreaker) : default;
        }

        return new(shares, prices, lowest == highest ? lowest : Choose(prices, shares, terms));
    }

    private Price Choose(PriceRange prices, long shares, in AuctionTerms terms)
    {
        var steps = terms.Rule.Steps;
        if (steps is [PriceStep.NearestReference])
        {
            // Both ends are candidates, and so is the tie breaker, so none need be listed.
            return prices.Clamp(terms.TieBreaker);
        }

        Candidates.Start(prices, shares, terms);
        for (var index = 0; index < steps.Count; index++)
        {
            Candidates.Take(steps[index]);
        }

        return Candidates.Span.GetValueOrDefault().Low;
    }
}
