namespace AuctionEngine.Listings;

/// <summary>
/// The rules that differ between rulebooks. Each is stateless, and sees only what it needs of a symbol.
/// </summary>
internal sealed class RulePolicies
{
    public required IEntryRules Entry { get; init; }

    public required ILatePriceRule LatePrices { get; init; }

    public required IReferenceRule Reference { get; init; }

    public required ICollarRule Collar { get; init; }

    public required PriceRule Price { get; init; }

    public required IReopeningRules Ipo { get; init; }

    public required IReopeningRules Halt { get; init; }

    public required IFeedRules Feed { get; init; }

    /// <summary>Null if stocks have no price bands.</summary>
    public required IBandRule? Bands { get; init; }

    public IReopeningRules Reopening(AuctionKind auction) => auction == AuctionKind.Ipo ? Ipo : Halt;
}
