namespace AuctionEngine.Model.Tests;

/// <summary>Rules 4.3 to 4.6 and sections 13 and 14: halts, and the Quote-Only Periods that end them.</summary>
internal sealed partial class ModelSymbol
{
    private bool awaitsIpo;
    private decimal issuePrice;
    private Halt? halt;
    private QuoteOnlyPeriod? period;
    private int draws;
    private int breakerLevel;
    private bool haltEndsWithDay;

    private AuctionKind Reopening => awaitsIpo ? AuctionKind.Ipo : AuctionKind.Halt;

    /// <summary>Rule 13.4.</summary>
    private bool WaitsForClose =>
        period is { End: not null, Collar: not null }
        && !closing.Suspended
        && hour != TradingStatus.AfterHours
        && Now >= closing.Time - Rules.ReopeningCloseWindow;

    /// <summary>Rule 4.3.</summary>
    private void StopTrading(HaltReason reason)
    {
        if (halt is null)
        {
            halt = new(reason, Nbb, Now, prints.Count);
            awayBid = null;
            awayOffer = null;
        }

        halt = halt with { Reason = awaitsIpo ? HaltReason.Ipo : reason };
        period = null;
    }

    /// <summary>Rules 4.3, 4.4 and 13.1.</summary>
    private void StartPeriod(TimeSpan? length)
    {
        var usual = awaitsIpo ? Rules.IpoQuoteOnlyPeriod : Rules.HaltQuoteOnlyPeriod;
        period = new(Now, Random: awaitsIpo && length is null);
        period.End = Now + (length ?? usual) + RandomPart();
        if (Rules.CollaredReopenings && !awaitsIpo)
        {
            var anchor = LastSaleAtHalt();
            var step = CollarStep(anchor);
            period.Collar = new(anchor - step, anchor + step, step);
        }

        haltEndsWithDay = false;
        timersRanAt = Now;

        // A breaker's period is announced even if it replaces that of an earlier level.
        published = null;
        PublishStatus();
        PublishPeriodUpdate();
    }

    private decimal CollarStep(decimal anchor) =>
        anchor <= Rules.ReopeningLowPrice.Dollars
            ? Rules.ReopeningLowPriceStep.Dollars
            : anchor * Rules.ReopeningStepPercent / 100;

    private TimeSpan RandomPart() => period!.Random ? exchange.Draw(Name, day, draws++) : TimeSpan.Zero;

    private void RunPeriodTimer()
    {
        if (period is null || WaitsForClose)
        {
            return;
        }

        if (period.End == Now || (period.End < Now && IsOnGrid(period.Start)))
        {
            var cross = Work(Reopening);
            if (!(period.Collar is null ? ExtendAsFiled(cross) : ExtendIfPressed(cross)))
            {
                Reopen(cross);
            }
        }
        else if (period is { Collar: not null, DeskStepped: false }
            && period.Extensions >= Rules.ReopeningEarlyExtensions
            && IsOnGrid(period.Start))
        {
            // Rule 13.3.
            if (Work(Reopening) is var cross && !IsPressed(cross, up: true) && !IsPressed(cross, up: false))
            {
                Reopen(cross);
            }
        }
    }

    /// <summary>Rule 4.5.</summary>
    private bool ExtendAsFiled(Cross cross)
    {
        var unfilled = cross.LeavesMarketShares(true) || cross.LeavesMarketShares(false);
        var moved = period!.Published.Any(update =>
            update.Time >= Now - Rules.PriceMoveWindow && IsPriceMove(update.Price, cross.IndicativePrice));
        if (!(unfilled || moved) || period.Extensions == Rules.MaxAutomaticExtensions)
        {
            return false;
        }

        period.Extensions++;
        var length = unfilled || awaitsIpo ? Rules.Extension : Rules.HaltPriceMoveExtension;
        Extend(Now + length + RandomPart(), unfilled ? ExtensionReason.MarketOrders : ExtensionReason.PriceMove);
        return true;
    }

    private bool IsPriceMove(decimal? earlier, decimal? later) =>
        earlier is { } from && later is { } to
        && Math.Abs(to - from) >= Math.Max(Rules.PriceMoveMinimum.Dollars, from * Rules.PriceMovePercent / 100);

    /// <summary>Rule 13.2.</summary>
    private static bool IsPressed(Cross cross, bool up) =>
        cross.LeavesMarketShares(up)
        || (up ? cross.IndicativePrice > cross.CollarHigh : cross.IndicativePrice < cross.CollarLow);

    private bool ExtendIfPressed(Cross cross)
    {
        var up = IsPressed(cross, up: true);
        var down = IsPressed(cross, up: false);
        if (!up && !down)
        {
            return false;
        }

        var (bottom, top, step) = period!.Collar!;
        period.Collar = new(down ? bottom - step : bottom, up ? top + step : top, step);
        period.Extensions++;
        var unfilled = cross.LeavesMarketShares(true) || cross.LeavesMarketShares(false);
        Extend(Now + Rules.Extension, unfilled ? ExtensionReason.MarketOrders : ExtensionReason.Collar);
        return true;
    }

    /// <summary>Rules 4.5 and 13.4: an end that is absent or has passed counts from now.</summary>
    private void ExtendOnRequest(TimeSpan? length) =>
        Extend((period!.End > Now ? period.End : Now) + (length ?? Rules.Extension), ExtensionReason.Requested);

    private void Extend(MarketTime? end, ExtensionReason reason)
    {
        period!.End = end;
        period.DeskStepped |= reason is ExtensionReason.Requested or ExtensionReason.Held;
        Emit(new AuctionExtended { Time = Now, Symbol = Name, Auction = Reopening, Reason = reason });
    }

    /// <summary>Rules 4.4, 4.6, 9.3 and 12.2.</summary>
    private void Reopen(Cross cross)
    {
        RunAuction(Reopening, cross);
        if (awaitsIpo)
        {
            PublishOfficial(AuctionKind.Ipo, cross.Price, issuePrice);
            previousClose = officials[AuctionKind.Ipo];
        }

        var bandReference = cross.Price ?? period!.BandHit ?? cross.TieBreaker;
        CancelEach(order => order.Place == Place.Halt && order.OnOpen, CancelReason.AuctionEnded);
        halt = null;
        period = null;
        awaitsIpo = false;
        Proceed(Place.Halt, bandReference);
    }

    /// <summary>Rule 14.2.</summary>
    private RejectReason? BreakCircuit(int level)
    {
        var tooLate = level < 3 && Now >= exchange.Calendar.Afternoon(day, Rules.CircuitBreakerCutoff);
        if (!Between(MarketTime.At(day, Rules.Open), closing.Time) || level <= breakerLevel || tooLate)
        {
            return RejectReason.InvalidState;
        }

        breakerLevel = level;
        if (Status == TradingStatus.Halted)
        {
            return null;
        }

        StopTrading(HaltReason.CircuitBreaker);
        if (level < 3 && !awaitsIpo)
        {
            StartPeriod(Rules.CircuitBreakerLength);
            return null;
        }

        haltEndsWithDay = !awaitsIpo;
        PublishStatus();
        return null;
    }

    /// <summary>
    /// What a halt fixed, when, and after how many of today's trades. Some rulebooks let the tape
    /// move its last sale.
    /// </summary>
    private sealed record Halt(HaltReason Reason, decimal? Nbb, MarketTime Time, int Prints, decimal? MovedTo = null);

    /// <summary>Rule 13.1. The ends are kept exact, so that each is rounded once.</summary>
    private sealed record ReopeningCollar(decimal Bottom, decimal Top, decimal Step)
    {
        public decimal Low => NearestTick(Bottom);

        public decimal High => NearestTick(Top);
    }

    private sealed record QuoteOnlyPeriod(MarketTime Start, bool Random)
    {
        public MarketTime? End { get; set; }

        /// <summary>The automatic ones.</summary>
        public int Extensions { get; set; }

        /// <summary>Whether it has had an extend or a hold.</summary>
        public bool DeskStepped { get; set; }

        public ReopeningCollar? Collar { get; set; }

        /// <summary>For a pause, the band that the Limit State was at.</summary>
        public decimal? BandHit { get; init; }

        public List<(MarketTime Time, decimal? Price)> Published { get; } = [];
    }
}
