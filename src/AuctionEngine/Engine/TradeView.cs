using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>One of today's trades, as the desk sees it.</summary>
internal sealed record TradeView(string Symbol, long TradeId, MarketTime Time, Price Price)
{
    public AuctionKind? Auction { get; init; }

    public bool IsBroken { get; init; }

    /// <summary>It is 0, and there is no buyer or seller, unless <see cref="TradeParties.AreKnown"/>.</summary>
    public int Shares { get; init; }

    public TradeParty? Buyer { get; init; }

    public TradeParty? Seller { get; init; }

    /// <summary>The trade, or null if the symbol has no such trade today.</summary>
    public static TradeView? Of(Listing listing, long tradeId)
    {
        var trades = listing.Sales.Trades;
        if (tradeId < trades.FirstId || tradeId >= trades.NextId)
        {
            return null;
        }

        var run = trades.RunOf(tradeId);
        var parties = trades.PartiesOf(tradeId);
        return new(listing.Symbol, tradeId, run.Time, run.Price)
        {
            Auction = run.Auction,
            IsBroken = !trades.Stands(tradeId),
            Shares = parties.Shares,
            Buyer = parties.AreKnown ? PartyAt(listing, parties.BuyEntry) : null,
            Seller = parties.AreKnown ? PartyAt(listing, parties.SellEntry) : null,
        };
    }

    private static TradeParty PartyAt(Listing listing, int idEntry)
    {
        var order = listing.Ids[idEntry];
        return new(listing.Context.Members[order.Member], listing.Ids.Text(idEntry, order.Length).ToString());
    }
}

/// <summary>One side of a trade: a member and the id of its order.</summary>
internal readonly record struct TradeParty(string Member, string Id);
