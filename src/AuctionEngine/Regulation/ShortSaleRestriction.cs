namespace AuctionEngine.Regulation;

/// <summary>When the short sale restriction of Rule 201 begins and ends (rules 7.1 and 7.2).</summary>
internal sealed class ShortSaleRestriction
{
    /// <summary>The highest price that triggers it, or zero.</summary>
    private Price triggerPrice;

    /// <summary>The price that a fall is measured from. An IPO has none on its first day, and an option series never has.</summary>
    public Price? Base { get; private set; }

    public bool TriggeredToday { get; set; }

    public bool CarriedOver { get; set; }

    public bool IsOn => TriggeredToday || CarriedOver;

    public void SetBase(Price? price, Rulebook rules) =>
        (Base, triggerPrice) = (price, price is { } from ? Percent.Of(100 - rules.ShortSaleTriggerPercent, from) : default);

    /// <summary>Whether a trade has reached the trigger price, and today has no trigger yet.</summary>
    public bool IsHit(Sales sales) => sales.Low <= triggerPrice && !TriggeredToday;

    public void Trigger(Listing listing, ShortSaleReason reason)
    {
        TriggeredToday = true;
        Announce(listing, reason);
    }

    public void Lift(Listing listing)
    {
        (TriggeredToday, CarriedOver) = (false, false);
        listing.Sales.ForgetLow();
        Announce(listing, ShortSaleReason.Lifted);
    }

    /// <summary>Judges today's trades again, after the base or the trades themselves were corrected.</summary>
    public void Rejudge(Listing listing)
    {
        if (IsHit(listing.Sales))
        {
            Trigger(listing, ShortSaleReason.Corrected);
        }
        else if (TriggeredToday && listing.Sales.Low > triggerPrice)
        {
            TriggeredToday = false;
            if (!CarriedOver)
            {
                Announce(listing, ShortSaleReason.Corrected);
            }
        }
    }

    public void EndDay(Listing listing)
    {
        var wasOn = IsOn;
        (CarriedOver, TriggeredToday) = (TriggeredToday, false);
        if (wasOn && !IsOn)
        {
            Announce(listing, ShortSaleReason.Expired);
        }
    }

    public void Announce(Listing listing, ShortSaleReason reason)
    {
        listing.UnprotectedShorts.Reindex(listing);
        listing.Venue.Sink.On(new ShortSaleNotice { Time = listing.Venue.Now, Symbol = listing.Symbol, Restricted = IsOn, Reason = reason });
    }
}
