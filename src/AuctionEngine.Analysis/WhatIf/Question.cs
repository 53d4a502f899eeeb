namespace AuctionEngine.Analysis.WhatIf;

/// <summary>What a user asks about one auction.</summary>
internal sealed record Question(string Symbol, AuctionKind Auction, IReadOnlyList<PricingRules> Rules)
{
    public AddedOrder? Order { get; init; }

    public bool Sweeps { get; init; }

    /// <summary>Which of the symbol's auctions of that kind, counting those that ran.</summary>
    public int Nth { get; init; } = 1;

    /// <summary>The order that is tried, at one size or at many.</summary>
    public AddedOrder? Tried => Order ?? (Sweeps ? AddedOrder.MarketBuy(Auction) : null);
}

/// <summary>The scenario has no such auction, or would not take the order.</summary>
internal sealed class NoAnswerException(string message) : Exception(message);
