namespace AuctionEngine.Analysis.Audit;

/// <summary>An open order, as its command and its events describe it.</summary>
internal sealed class ShadowOrder(Command entry)
{
    public Command Entry { get; } = entry;

    public long Open { get; set; } = entry.Quantity ?? 0;

    public Price? Limit { get; set; } = entry.Price;

    /// <summary>Where it waits. It has no book while it arrives.</summary>
    public BookKind? Book { get; set; }

    /// <summary>Its place in the order of entry.</summary>
    public long Sequence { get; set; }

    /// <summary>Its ranked price on the continuous book.</summary>
    public Price Ranked { get; set; }

    public Price? Displayed { get; set; }

    public long Shown { get; set; }

    public bool DisplayedAboveNbb { get; set; }

    /// <summary>The price that a late order started to work at, and how many caps there had been by then.</summary>
    public (Price Price, int Caps)? Late { get; set; }

    public MarketTime? RestedAt { get; set; }

    public bool Buys => Entry.Side == Side.Buy;

    public bool IsHidden => Entry.Display == 0;

    /// <summary>Rule 7.4.</summary>
    public bool IsProtected => Book == BookKind.Continuous && Shown == Open && Displayed == Ranked && DisplayedAboveNbb;

    /// <summary>Whether one price is more aggressive than another, for this order's side.</summary>
    public bool Beats(Price? price, Price? other) => Buys ? price > other : price < other;

    public override string ToString() => Entry.Member == "" ? $"order {Entry.Id}" : $"{Entry.Member}'s order {Entry.Id}";
}
