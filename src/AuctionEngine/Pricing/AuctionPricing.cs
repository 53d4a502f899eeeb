namespace AuctionEngine.Pricing;

/// <summary>An auction's price as things stand. Its curves are good until the next auction is priced.</summary>
/// <param name="Terms">What it is held under.</param>
/// <param name="Curves">The shares of its own book and of the continuous book.</param>
/// <param name="Indicative">The best match among all prices.</param>
/// <param name="Expected">The best match among the prices allowed.</param>
internal readonly record struct AuctionPricing(AuctionTerms Terms, Curves Curves, Match Indicative, Match Expected)
{
    public static AuctionPricing Of(in AuctionTerms terms, Curves curves)
    {
        var indicative = curves.Best(terms, curves.Crossing());
        return new(terms, curves, indicative, curves.BestAllowed(terms, indicative));
    }

    public AuctionResult Result(MarketTime time, string symbol) => new()
    {
        Time = time,
        Symbol = symbol,
        Auction = Terms.Auction,
        Price = Expected.Price,
        Shares = Expected.Shares,
        TieBreaker = Terms.TieBreaker,
        CollarLow = Terms.Collar?.Low,
        CollarHigh = Terms.Collar?.High,
    };
}
