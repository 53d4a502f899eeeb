using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Regulation;

namespace AuctionEngine.Trading;

/// <summary>
/// Brings a symbol to rest after something has happened in it (rules 6.1 and 12.7). No trade happens here.
/// </summary>
internal static class Settling
{
    public static void Settle(this Listing listing)
    {
        listing.LastUpdate.IsCurrent = false;
        if (listing.HasIdleUpdates)
        {
            WakeEarlyUpdates(listing);
        }

        if (listing.Context.Depleted.Count > 0)
        {
            Refill(listing);
        }

        if (listing.ShortSale.IsHit(listing.Sales))
        {
            ShortSaleRestriction.Trigger(listing, ShortSaleReason.Triggered);
        }

        if (listing.Bands is not { } bands)
        {
            RepriceAll(listing);
        }
        else if (bands.NeedsLook || bands.AreNew)
        {
            SettleNewBands(listing, bands);
        }
        else
        {
            RepriceAll(listing);
            if (LimitUpLimitDown.LimitStateChanges(listing, bands))
            {
                SettleLimitState(listing, bands);
            }
        }
    }

    /// <summary>
    /// The same, after an order has only left, or come to rest inside the bands. Nothing follows our own quote but
    /// early updates, late orders and a Limit State, and such a change cannot begin one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SettleOwnQuote(this Listing listing)
    {
        listing.LastUpdate.IsCurrent = false;
        if (listing.HasIdleUpdates
            || listing.Session.Phase != Phase.Regular
            || listing.Bands is { LimitState: not null } or { NeedsLook: true } or { AreNew: true })
        {
            listing.Settle();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RepriceAll(Listing listing)
    {
        if (listing.Halt is null
            && !(listing.Bids.IsPlain && listing.Offers.IsPlain && listing.UnprotectedShorts.IsEmpty))
        {
            Reprice(listing);
        }

        if (listing.Session.Phase is Phase.OpeningLocked or Phase.ClosingLocked)
        {
            RaiseLateOrders(listing);
        }
    }

    /// <summary>The rest of a settling in which the bands may move (rule 12.7).</summary>
    private static void SettleNewBands(Listing listing, BandState bands)
    {
        if (bands.NeedsLook)
        {
            LimitUpLimitDown.FollowMean(listing, bands);
        }

        var hasMoved = bands.AreNew;
        if (hasMoved)
        {
            LimitUpLimitDown.HoldOrdersIn(listing, bands);
        }

        RepriceAll(listing);
        if (hasMoved || LimitUpLimitDown.LimitStateChanges(listing, bands))
        {
            SettleLimitState(listing, bands);
        }
    }

    /// <summary>
    /// The last step of a settling. A Limit State that ends moves the bands, and so starts the settling again.
    /// </summary>
    private static void SettleLimitState(Listing listing, BandState bands)
    {
        if (bands.LimitState is not null && LimitUpLimitDown.LimitStateChanges(listing, bands))
        {
            LimitUpLimitDown.EndLimitState(listing, bands);
            LimitUpLimitDown.HoldOrdersIn(listing, bands);
            RepriceAll(listing);
        }

        if (bands.LimitState is null && LimitUpLimitDown.LimitStateOf(listing, bands) is { } direction)
        {
            LimitUpLimitDown.BeginLimitState(listing, bands, direction);
        }

        LimitUpLimitDown.Publish(listing, bands);
    }

    private static void WakeEarlyUpdates(Listing listing)
    {
        listing.HasIdleUpdates = false;
        listing.HasMovedTimer = true;
        foreach (var updates in listing.Session.EarlyUpdates)
        {
            updates.NeedsLook = true;
        }
    }

    private static void Refill(Listing listing)
    {
        var depleted = listing.Context.Depleted;
        listing.Context.TimeOrder.Sort(depleted, listing.Orders);
        foreach (var slot in depleted)
        {
            ref var order = ref listing.Orders[slot];
            if (order.Open == 0)
            {
                continue;
            }

            listing.Side(order.IsBuy).Take(order, order.Open);
            order.Stamp = listing.Orders.NextStamp();
            order.DisplayNumber = checked(++listing.LastNumber);
            order.Show();
            listing.NoteDisplay(ref order);
            listing.Link(slot, ref order);
            if (listing.Context.Depth is { } depth)
            {
                depth.Refilled(listing.Displayed(order), listing.IdOf(order), listing.MemberOf(order));
                depth.Added(listing.Displayed(order));
            }
        }

        depleted.Clear();
    }

    private static void Reprice(Listing listing)
    {
        var moving = listing.Context.Moving;
        moving.Clear();
        PriceSliding.CollectMovers(listing, isBuy: true, moving);
        PriceSliding.CollectMovers(listing, isBuy: false, moving);
        listing.UnprotectedShorts.TakeReached(listing, moving);
        if (moving.Count == 0)
        {
            return;
        }

        listing.Context.TimeOrder.Sort(moving, listing.Orders);
        var previous = OrderPool.NoSlot;
        foreach (var slot in moving)
        {
            // A restricted short can have been collected under both rules.
            if (slot == previous)
            {
                continue;
            }

            previous = slot;
            if (listing.IsRestricted(listing.Orders[slot]))
            {
                ShortSalePricing.WhileResting(listing, slot);
            }
            else
            {
                PriceSliding.WhileResting(listing, slot);
            }
        }
    }

    private static void RaiseLateOrders(Listing listing)
    {
        var book = listing.Session.Phase == Phase.OpeningLocked ? listing.OpeningBook : listing.ClosingBook;
        if (!book.HasCappedOrders)
        {
            return;
        }

        var rule = listing.Context.Policies.LatePrices;
        var quotes = listing.BestQuotes();
        book.Raise(isBuy: true, rule.CapOf(quotes, isBuy: true));
        book.Raise(isBuy: false, rule.CapOf(quotes, isBuy: false));
    }
}
