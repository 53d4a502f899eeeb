using AuctionEngine.Auctions;
using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Rulebooks;

namespace AuctionEngine.Analysis.WhatIf;

/// <summary>
/// Rules to price a book under: a rulebook's reference range and collar, and a price rule. Null is the day's own.
/// </summary>
internal sealed record PricingRules(string Name, Rulebook? Rulebook = null, PriceRule? Rule = null)
{
    /// <summary>What the auction would give on a symbol's books as they stand.</summary>
    public Outcome Price(Listing listing, AuctionKind auction, bool withFill)
    {
        var context = listing.Context;
        var policies = Rulebook is null || Rulebook == context.Rules ? context.Policies : PolicyChoice.For(Rulebook);
        var terms = listing.TermsUnder(policies, auction, withLimitOrder: false) with { Rule = Rule ?? policies.Price };
        var pricing = AuctionCurves.Price(listing, terms);
        var orders = withFill ? AuctionWorking.Of(listing, pricing, listing.InTimeOrder(), rowsEachSide: 0).Orders : [];
        return new()
        {
            Time = context.Now,
            Price = pricing.Expected.Price,
            Shares = pricing.Expected.Shares,
            Imbalance = ImbalanceOf(pricing),
            IndicativePrice = pricing.Indicative.Price,
            Collar = terms.Collar,
            Filled = orders.FirstOrDefault(order => order.Member == AddedOrder.Member
                && order.Id == AddedOrder.Id)?.Filled
                ?? 0,
        };
    }

    private static long? ImbalanceOf(in AuctionPricing pricing) =>
        pricing.Expected.Price is { } price && pricing.Curves.SharesAt(price) is var (buy, sell) ? buy - sell : null;
}

/// <summary>What one auction gives.</summary>
internal sealed record Outcome
{
    /// <summary>
    /// When it runs. An order can keep it from running that day, by extending a period or causing a pause.
    /// </summary>
    public MarketTime? Time { get; init; }

    public Price? Price { get; init; }

    public long Shares { get; init; }

    /// <summary>Buy shares less sell shares at the price, over both books.</summary>
    public long? Imbalance { get; init; }

    /// <summary>The price that there would be with no collar.</summary>
    public Price? IndicativePrice { get; init; }

    public PriceRange? Collar { get; init; }

    /// <summary>The added order's fill in the auction.</summary>
    public long Filled { get; init; }

    /// <summary>What the added order traded on the continuous book first.</summary>
    public long FilledEarlier { get; init; }

    /// <summary>Whether the price would be beyond the collar, in the direction that one side pushes it.</summary>
    public bool CollarBinds(bool isBuy) => isBuy ? IndicativePrice > Collar?.High : IndicativePrice < Collar?.Low;

    /// <summary>How far the price is from that of another outcome, in basis points.</summary>
    public decimal? BasisPointsFrom(Outcome before) => Price?.Dollars / before.Price?.Dollars is { } ratio
        ? Math.Round((ratio - 1) * 10_000, 1)
        : null;
}
