namespace AuctionEngine.Model.Tests;

/// <summary>Section 12: price bands and Limit States.</summary>
internal sealed partial class ModelSymbol
{
    private readonly List<(MarketTime Time, decimal Price)> samples = [];
    private Bands? bands;
    private (LimitState Direction, MarketTime Since)? limitState;
    private bool hasNewSample;
    private PriceBands? publishedBands;

    private MarketTime MarginsWidenAt => exchange.Calendar.Afternoon(day, Rules.BandWideningTime);

    private MarketTime? ReferenceMaturesAt => bands?.SetAt + Rules.BandReferenceAge;

    private MarketTime? PauseAt => limitState?.Since + Rules.LimitStateLength;

    /// <summary>The band that holds an order back.</summary>
    private decimal? BandFor(ModelOrder order) => order.Buys ? bands?.Upper : bands?.Lower;

    /// <summary>Rule 12.2, for a status that has just changed.</summary>
    private void ResetBands(decimal? reference)
    {
        samples.Clear();
        bands = null;
        limitState = null;
        publishedBands = null;
        if (Status == TradingStatus.Regular && Rules.PriceBands && !IsOption)
        {
            SetBands(reference!.Value, Now);
            Sample(reference.Value);
        }
    }

    private void Sample(decimal price)
    {
        if (bands is not null)
        {
            samples.Add((Now, price));
            hasNewSample = true;
        }
    }

    /// <summary>Rule 12.1.</summary>
    private void SetBands(decimal reference, MarketTime setAt)
    {
        var margin = Margin(reference, factor: Now >= MarginsWidenAt ? Rules.BandWideningFactor : 1);
        bands = new(reference, setAt, NearestTick(reference - margin), NearestTick(reference + margin));
    }

    private decimal Margin(decimal reference, decimal factor)
    {
        if (previousClose > Rules.BandLowPrice.Dollars)
        {
            return reference * (tier1 ? factor * Rules.BandTier1Percent : Rules.BandTier2Percent) / 100;
        }

        return previousClose >= Rules.BandLowestPrice.Dollars
            ? factor * reference * Rules.BandLowPricePercent / 100
            : factor * Math.Min(Rules.BandLowestPriceMargin.Dollars, reference * Rules.BandLowestPricePercent / 100);
    }

    /// <summary>Rule 12.3.</summary>
    private decimal? Mean()
    {
        var recent = samples.FindAll(sample => Now < sample.Time + Rules.BandMeanWindow);
        return recent.Count == 0 ? null : RoundDown(recent.Sum(sample => sample.Price) / recent.Count, 0.0001m);
    }

    private void LookAtMean()
    {
        if (bands is not null && limitState is null && Now >= ReferenceMaturesAt && Mean() is { } mean
            && Math.Abs(mean - bands.Reference) >= bands.Reference * Rules.BandMovePercent / 100)
        {
            SetBands(mean, Now);
        }
    }

    /// <summary>Rule 12.7's timers, but for the pause.</summary>
    private void RunBandTimers()
    {
        if (bands is null || (Now != MarginsWidenAt && Now != ReferenceMaturesAt))
        {
            return;
        }

        if (Now == MarginsWidenAt && limitState is null)
        {
            SetBands(bands.Reference, bands.SetAt);
        }

        if (Now == ReferenceMaturesAt)
        {
            LookAtMean();
        }

        Settle();
    }

    /// <summary>Rules 12.3 and 12.5, as settling has them.</summary>
    private void MoveBandsAndOrders()
    {
        if (hasNewSample)
        {
            hasNewSample = false;
            LookAtMean();
        }

        var beyond = ByTime(order => order.Place == Place.Continuous && order.Past(order.Working, BandFor(order)));
        foreach (var order in beyond)
        {
            var band = BandFor(order)!.Value;
            MoveOrCancel(order, band, band, RepriceReason.PriceBand);
        }
    }

    /// <summary>Rules 12.6 and 12.7: the end of a settling.</summary>
    private void JudgeLimitState()
    {
        if (bands is null)
        {
            return;
        }

        var direction = LimitDirection(bands);
        if (limitState is { } state && state.Direction != direction)
        {
            limitState = null;
            SetBands(Mean() ?? bands.Reference, Now);
            Settle();
            return;
        }

        limitState ??= direction is { } found ? (found, Now) : null;
        var current = new PriceBands
        {
            Symbol = Name,
            Low = bands.Lower,
            High = bands.Upper,
            Reference = bands.Reference,
            LimitState = direction,
        };
        if (current != publishedBands)
        {
            publishedBands = current;
            Emit(current with { Time = Now });
        }
    }

    private LimitState? LimitDirection(Bands now)
    {
        if (Nbb >= now.Upper)
        {
            return LimitState.Up;
        }

        return Nbo <= now.Lower ? LimitState.Down : null;
    }

    /// <summary>Rules 12.6 and 13.1.</summary>
    private void Pause()
    {
        var up = limitState!.Value.Direction == LimitState.Up;
        var hit = up ? bands!.Upper : bands!.Lower;
        var step = CollarStep(hit);
        var collar = up
            ? new ReopeningCollar(bands.Lower, hit + step, step)
            : new ReopeningCollar(hit - step, bands.Upper, step);
        StopTrading(HaltReason.Luld);
        period = new(Now, Random: false) { End = Now + Rules.PauseLength, BandHit = hit };
        period.Collar = Rules.CollaredReopenings ? collar : null;
        PublishStatus();
        Settle();
    }

    private sealed record Bands(decimal Reference, MarketTime SetAt, decimal Lower, decimal Upper);
}
