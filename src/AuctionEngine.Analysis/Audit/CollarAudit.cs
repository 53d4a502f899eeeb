namespace AuctionEngine.Analysis.Audit;

/// <summary>Judges an auction's collar by the rulebook, and its price by the collar.</summary>
internal sealed class CollarAudit(ShadowSymbol symbol)
{
    /// <summary>Where the ends of a Halt Auction's collar began, before rounding, and its step (rule 13.1).</summary>
    private (decimal Low, decimal High, decimal Step)? reopening;
    private int extensions;

    private Rulebook Rules => symbol.Rulebook;

    /// <summary>Starts the collar of a Quote-Only Period. A pause gives the bands of its Limit State.</summary>
    public void BeginPeriod(PriceBands? pause)
    {
        extensions = 0;
        reopening = null;
        if (pause is { LimitState: { } direction } bands)
        {
            var (low, high) = (bands.Low.Dollars, bands.High.Dollars);
            var step = Step(direction == LimitState.Up ? high : low);
            reopening = direction == LimitState.Up ? (low, high + step, step) : (low - step, high, step);
        }
    }

    /// <summary>A period's first update gives the tie breaker that anchors its collar.</summary>
    public void Note(in AuctionUpdate update)
    {
        var anchor = update.ReferenceLow.Dollars;
        reopening ??= (anchor - Step(anchor), anchor + Step(anchor), Step(anchor));
    }

    public void Note(in AuctionExtended extended) =>
        extensions += extended.Reason is ExtensionReason.MarketOrders or ExtensionReason.Collar ? 1 : 0;

    public void Judge(in AuctionResult result)
    {
        var collar = $"{result.CollarLow} to {result.CollarHigh}";
        if (result.Price < result.CollarLow || result.Price > result.CollarHigh)
        {
            symbol.Report(AuditCheck.Collar, $"The auction printed {result.Price}, outside its collar of {collar}.");
        }

        if (!IsByTheRulebook(result))
        {
            symbol.Report(
                AuditCheck.Collar, $"The collar of {collar} is not one that the rulebook gives this auction.");
        }
    }

    private decimal Step(decimal anchor) =>
        anchor <= Rules.ReopeningLowPrice.Dollars
            ? Rules.ReopeningLowPriceStep.Dollars
            : anchor * Rules.ReopeningStepPercent / 100;

    private bool IsByTheRulebook(AuctionResult result)
    {
        var collar = new Quote(result.CollarLow, result.CollarHigh);
        return result.Auction switch
        {
            AuctionKind.Open or AuctionKind.Close => SessionCollars(result.TieBreaker).Contains(collar),
            AuctionKind.Halt when Rules.CollaredReopenings => IsWholeStepsOut(collar),
            _ => collar == default,
        };
    }

    /// <summary>Rules 3.5 and 11.5: the collar of each reference range that has this tie breaker.</summary>
    private IEnumerable<Quote> SessionCollars(Price tieBreaker)
    {
        Quote[] ranges = Rules.CollarTiers is []
            ? [new(tieBreaker, tieBreaker), symbol.Book.Own, symbol.Book.National]
            : [new(tieBreaker, tieBreaker)];
        var percent = Rules.CollarTiers is []
            ? Rules.CollarPercent
            : Rules.CollarTiers.First(tier => !(tieBreaker > tier.UpTo)).Percent;
        var margin = tieBreaker.Dollars * percent / 100;
        foreach (var range in ranges)
        {
            if (range is { Bid: { } low, Ask: { } high } && (low.Units + high.Units) / 2 == tieBreaker.Units)
            {
                yield return new(
                    StockTicks.AtOrAbove(low.Dollars - margin), StockTicks.AtOrBelow(high.Dollars + margin));
            }
        }
    }

    /// <summary>Rule 13.2: each automatic extension moves one end a step out, or both.</summary>
    private bool IsWholeStepsOut(Quote collar)
    {
        var (low, high, step) = reopening.GetValueOrDefault();
        var counts = Enumerable.Range(0, extensions + 1).Cast<int?>();
        var down = counts.LastOrDefault(count => StockTicks.Nearest(low - (count!.Value * step)) == collar.Bid);
        var up = counts.LastOrDefault(count => StockTicks.Nearest(high + (count!.Value * step)) == collar.Ask);
        return down + up >= extensions;
    }
}
