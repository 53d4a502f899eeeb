namespace AuctionEngine.Analysis.Audit;

/// <summary>Holds trading to the bands as published, and a Limit State to its 15 seconds (section 12).</summary>
internal sealed class BandAudit(ShadowSymbol symbol)
{
    /// <summary>The last that were published, while the symbol is in its regular session.</summary>
    public PriceBands? Bands { get; private set; }

    /// <summary>The bands do not change in a Limit State, so the event that announced it is the last.</summary>
    private MarketTime? PauseDue =>
        Bands is { LimitState: not null } bands ? bands.Time + symbol.Rulebook.LimitStateLength : null;

    public void Note(in PriceBands bands)
    {
        Pass(bands.Time);
        Bands = bands;
    }

    public void Judge(in Trade trade)
    {
        if (Bands is { } bands && (trade.Price < bands.Low || trade.Price > bands.High))
        {
            symbol.Report(
                AuditCheck.PriceBand,
                $"Trade {trade.TradeId} at {trade.Price} is outside the bands of {bands.Low} to {bands.High}.");
        }
    }

    public void Judge(in StatusChanged change)
    {
        if (change is not { Status: TradingStatus.QuoteOnly, Reason: HaltReason.Luld } || symbol.IsStopped)
        {
            Pass(change.Time);
        }
        else if (PauseDue != change.Time)
        {
            symbol.Report(AuditCheck.Pause, "The symbol paused, though no Limit State had just run its length.");
        }

        Bands = null;
    }

    /// <summary>
    /// Judges a symbol that has settled: it has bands if it should, and their Limit State fits the
    /// quote.
    /// </summary>
    public void JudgeSettled()
    {
        if (Bands is not { } bands)
        {
            if (symbol is { Status: TradingStatus.Regular, IsOption: false, Rulebook.PriceBands: true })
            {
                symbol.Report(AuditCheck.PriceBand, "The symbol trades with no bands.");
            }

            return;
        }

        var national = symbol.Book.National;
        var isRight = bands.LimitState switch
        {
            LimitState.Up => national.Bid >= bands.High,
            LimitState.Down => !(national.Bid >= bands.High) && national.Ask <= bands.Low,
            _ => !(national.Bid >= bands.High || national.Ask <= bands.Low),
        };
        if (!isRight)
        {
            symbol.Report(
                AuditCheck.Pause,
                $"The published Limit State does not fit a national quote of {national.Bid} x {national.Ask}.");
        }
    }

    /// <summary>Reports a pause that was due by a time, and did not come.</summary>
    public void Pass(MarketTime time)
    {
        if (PauseDue <= time)
        {
            symbol.Report(AuditCheck.Pause, "A Limit State ran its length, and the symbol did not pause.");
            Bands = null;
        }
    }
}
