namespace AuctionEngine.Model.Tests;

internal enum Place
{
    Arriving,
    Continuous,
    Opening,
    Closing,
    Halt,
    Away,
}

/// <summary>The queues within one price, first to last (rule 3.7, and options rule 3.4).</summary>
internal enum Tier
{
    Displayed,
    Hidden,
    Reserve,
    Improved,
}

/// <summary>Some of an order's shares, as they stand in a queue. With no price they count at every price.</summary>
internal sealed record Lot(ModelOrder Order, decimal? Price, Tier Tier, long Shares);

internal sealed class ModelOrder(Command entry)
{
    public Command Entry { get; } = entry;

    public long Open { get; set; } = entry.Quantity ?? 0;

    public decimal? Limit { get; set; } = entry.Price?.Dollars;

    public Place Place { get; set; }

    public long Stamp { get; set; }

    /// <summary>Its ranked price on the continuous book, a late order's working price, or else its limit.</summary>
    public decimal? Working { get; set; }

    public decimal? DisplayPrice { get; set; }

    public long Shown { get; set; }

    public bool Late { get; set; }

    public bool Slid { get; set; }

    public bool DisplayedAboveNbb { get; set; }

    public bool WasRouted { get; set; }

    /// <summary>Why it is to be cancelled when it comes back from another market.</summary>
    public CancelReason? WaitingCancel { get; set; }

    public bool DeskCancels { get; set; }

    public string? DirectedTo { get; set; } = entry.DirectedTo;

    public MarketTime RestedAt { get; set; }

    public bool RestedAtBest { get; set; }

    public bool Buys => Entry.Side == Side.Buy;

    /// <summary>Multiplying prices by this turns a rule for buys into the rule for this order.</summary>
    public int Sign => Buys ? 1 : -1;

    public bool Hidden => Entry.Display == 0;

    public bool OnOpen => Entry.Type is OrderType.Moo or OrderType.Loo or OrderType.Lloo;

    public bool OnClose => Entry.Type is OrderType.Moc or OrderType.Loc or OrderType.Lloc;

    public TimeInForce? Tif => OnOpen || OnClose ? null : Entry.TimeInForce;

    public bool Has(OrderInstructions flag) => (Entry.Instructions & flag) != 0;

    public void Show() => Shown = Math.Min(Open, Entry.Display ?? Open);

    /// <summary>Whether one price is the same as another or more aggressive, for this order's side.</summary>
    public bool AtOrPast(decimal? price, decimal? other) => Buys ? price >= other : price <= other;

    public bool Past(decimal? price, decimal? other) => Buys ? price > other : price < other;

    /// <summary>The less aggressive of two prices, or the one that exists.</summary>
    public decimal? Tamer(decimal? one, decimal? other) => one is null || Past(one, other) ? other : one;

    public IEnumerable<Lot> Lots(decimal? price)
    {
        if (Hidden)
        {
            yield return new(this, price, Tier.Hidden, Open);
            yield break;
        }

        if (Shown > 0)
        {
            yield return new(this, price, Slid ? Tier.Hidden : Tier.Displayed, Shown);
        }

        if (Open > Shown)
        {
            yield return new(this, price, Tier.Reserve, Open - Shown);
        }
    }
}
