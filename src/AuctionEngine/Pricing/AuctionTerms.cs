namespace AuctionEngine.Pricing;

/// <summary>What an auction is held under, its orders aside (rules 3.3 to 3.6 and 7.5).</summary>
internal readonly record struct AuctionTerms(AuctionKind Auction, PriceRange Reference, ReferenceSource Source)
{
    public PriceRange? Collar { get; init; }

    /// <summary>The short sale floor as a sell ranks it, or <see cref="Rank.Market"/> if there is none.</summary>
    public Rank Floor { get; init; } = Rank.Market;

    public bool TieBreakerOnly { get; init; }

    /// <summary>
    /// Whether it is a Closing Auction that also ends a Quote-Only Period, and so takes the halt book too (rule
    /// 13.4).
    /// </summary>
    public bool EndsHalt { get; init; }

    public PriceRule Rule { get; init; } = PriceRule.Bats;

    /// <summary>One tick for all prices, in place of those of rule 1.1.</summary>
    public Price? Tick { get; init; }

    public PriceGrid Grid => Tick is { } tick ? PriceGrid.Of(tick) : PriceGrid.Ticks;

    public Price TieBreaker => Reference.Midpoint;

    public BookKind Book => Auction switch
    {
        AuctionKind.Open => BookKind.Opening,
        AuctionKind.Close => BookKind.Closing,
        _ => BookKind.Halt,
    };

    /// <summary>The prices that the auction may have.</summary>
    public PriceRange Allowed => TieBreakerOnly ? new(TieBreaker, TieBreaker) : Collar ?? PriceRange.All;

    /// <summary>Whether the orders of a book take part.</summary>
    public bool Takes(BookKind book) =>
        book == BookKind.Continuous || book == Book || (EndsHalt && book == BookKind.Halt);
}
