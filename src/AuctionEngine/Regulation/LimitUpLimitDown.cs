using System.Runtime.CompilerServices;
using AuctionEngine.Listings;

namespace AuctionEngine.Regulation;

/// <summary>
/// Price bands: how they follow the market, hold resting orders in, and put a stock in a Limit State (rule 12).
/// </summary>
internal static class LimitUpLimitDown
{
    /// <summary>
    /// Gives a stock new bands, if its status has just become regular and the rulebook has any (rule 12.2).
    /// </summary>
    public static void Begin(Listing listing, Price reference)
    {
        var context = listing.Context;
        if (context.Policies.Bands is null || listing.Option is not null || listing.Status != TradingStatus.Regular)
        {
            return;
        }

        var widening = listing.Session.Day.BandWidening;
        listing.Bands = new(context.Rules.BandMeanWindow) { Widens = context.Now < widening ? widening : null };
        listing.Bands.Samples.Add(context.Now, reference);
        SetReference(listing, listing.Bands, reference);
    }

    /// <summary>
    /// Widens the margin for the close, and calls for the look at a reference that has come of age, if either is
    /// due.
    /// </summary>
    /// <returns>Whether either was, so that the symbol must settle.</returns>
    public static bool RunTimers(Listing listing, BandState bands)
    {
        var widens = bands.Widens <= listing.Context.Now;
        if (widens)
        {
            bands.Widens = null;
            if (bands.LimitState is null)
            {
                SetPrices(listing, bands);
            }
        }

        var matures = bands.ReferenceMatures <= listing.Context.Now;
        if (matures)
        {
            bands.ReferenceMatures = null;
            bands.NeedsLook = true;
        }

        return widens || matures;
    }

    /// <summary>Replaces the reference with the mean, if the mean has moved far enough (rule 12.3).</summary>
    public static void FollowMean(Listing listing, BandState bands)
    {
        bands.NeedsLook = false;
        if (bands is { ReferenceMatures: null, LimitState: null }
            && bands.Samples.Mean(listing.Context.Now) is { } mean
            && Math.Abs((mean - bands.Reference).Units) >= bands.LeastMove.Units)
        {
            SetReference(listing, bands, mean);
        }
    }

    /// <summary>Moves or cancels the resting orders that new bands have left outside (rule 12.5).</summary>
    public static void HoldOrdersIn(Listing listing, BandState bands)
    {
        bands.AreNew = false;
        var moving = listing.Context.Moving;
        moving.Clear();
        listing.Bids.CollectAhead(bands.Edge(isBuy: true), moving);
        listing.Offers.CollectAhead(bands.Edge(isBuy: false), moving);
        listing.Context.TimeOrder.Sort(moving, listing.Orders);
        foreach (var slot in moving)
        {
            ref var order = ref listing.Orders[slot];
            if (order.Has(OrderInstructions.NoSlide))
            {
                listing.Cancel(slot, CancelReason.PriceBand);
            }
            else
            {
                listing.Move(slot, bands.Edge(order.IsBuy), RepriceReason.PriceBand);
            }
        }
    }

    /// <summary>The Limit State that the national quote calls for (rule 12.6).</summary>
    public static LimitState? LimitStateOf(Listing listing, BandState bands)
    {
        if (listing.NationalBest(isBuy: true) >= bands.Edge(isBuy: true))
        {
            return LimitState.Up;
        }

        return listing.NationalBest(isBuy: false) >= bands.Edge(isBuy: false) ? LimitState.Down : null;
    }

    /// <summary>
    /// Whether a Limit State is to begin, end or turn round. Every settling asks, so the usual answer comes first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LimitStateChanges(Listing listing, BandState bands) =>
        !(bands.LimitState is null
            && IsClearOfBand(listing, bands, isBuy: true)
            && IsClearOfBand(listing, bands, isBuy: false))
        && LimitStateOf(listing, bands) != bands.LimitState;

    public static void BeginLimitState(Listing listing, BandState bands, LimitState direction)
    {
        bands.LimitState = direction;
        bands.Pauses = listing.Context.Now + listing.Context.Rules.LimitStateLength;
        listing.HasMovedTimer = true;
    }

    public static void EndLimitState(Listing listing, BandState bands)
    {
        bands.LimitState = null;
        bands.Pauses = null;
        SetReference(listing, bands, bands.Samples.Mean(listing.Context.Now) ?? bands.Reference);
    }

    /// <summary>Tells the feed of the bands, unless it knows (rule 12.7).</summary>
    public static void Publish(Listing listing, BandState bands)
    {
        var current = (bands.Prices, bands.Reference, bands.LimitState);
        if (bands.Published == current)
        {
            return;
        }

        bands.Published = current;
        listing.Context.Send(new PriceBands
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Low = bands.Prices.Low,
            High = bands.Prices.High,
            Reference = bands.Reference,
            LimitState = bands.LimitState,
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsClearOfBand(Listing listing, BandState bands, bool isBuy)
    {
        var side = listing.Side(isBuy);
        var band = bands.Edge(isBuy);
        return side.Displayed.BestRank < band && listing.Away(isBuy) < band && side.Slid.IsEmpty;
    }

    private static void SetReference(Listing listing, BandState bands, Price reference)
    {
        var rules = listing.Context.Rules;
        bands.Reference = reference;
        bands.LeastMove = Percent.RoundedUp(rules.BandMovePercent, reference);
        bands.ReferenceMatures = listing.Context.Now + rules.BandReferenceAge;
        listing.HasMovedTimer = true;
        SetPrices(listing, bands);
    }

    private static void SetPrices(Listing listing, BandState bands)
    {
        var isNearClose = listing.Context.Now >= listing.Session.Day.BandWidening;
        var rule = listing.Context.Policies.Bands!;
        bands.Prices = rule.Around(bands.Reference, listing.Sales.PreviousClose, listing.IsTier1, isNearClose);
        bands.AreNew = true;
    }
}
