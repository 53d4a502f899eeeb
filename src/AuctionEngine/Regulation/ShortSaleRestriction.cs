using AuctionEngine.Listings;

namespace AuctionEngine.Regulation;

/// <summary>When the short sale restriction of Rule 201 begins and ends (rules 7.1 and 7.2).</summary>
internal static class ShortSaleRestriction
{
    public static void Trigger(Listing listing, ShortSaleReason reason)
    {
        listing.ShortSale.TriggeredToday = true;
        Announce(listing, reason);
    }

    public static void Lift(Listing listing)
    {
        listing.ShortSale.TriggeredToday = false;
        listing.ShortSale.CarriedOver = false;
        listing.Sales.ForgetLow();
        Announce(listing, ShortSaleReason.Lifted);
    }

    /// <summary>Judges today's trades again, after the base or the trades themselves were corrected.</summary>
    public static void Rejudge(Listing listing)
    {
        var state = listing.ShortSale;
        if (state.IsHit(listing.Sales))
        {
            Trigger(listing, ShortSaleReason.Corrected);
        }
        else if (state.TriggeredToday && listing.Sales.Low > state.TriggerPrice)
        {
            state.TriggeredToday = false;
            if (!state.CarriedOver)
            {
                Announce(listing, ShortSaleReason.Corrected);
            }
        }
    }

    public static void EndDay(Listing listing)
    {
        var state = listing.ShortSale;
        var wasOn = state.IsOn;
        state.CarriedOver = state.TriggeredToday;
        state.TriggeredToday = false;
        if (wasOn && !state.IsOn)
        {
            Announce(listing, ShortSaleReason.Expired);
        }
    }

    public static void Announce(Listing listing, ShortSaleReason reason)
    {
        listing.UnprotectedShorts.Reindex(listing);
        listing.Context.Send(new ShortSaleNotice
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Restricted = listing.ShortSale.IsOn,
            Reason = reason,
        });
    }
}
