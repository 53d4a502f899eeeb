using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Regulation;
using AuctionEngine.Trading;

namespace AuctionEngine.Auctions;

/// <summary>
/// An auction as it would run now with one more order. It reads levels, never orders, and changes nothing.
/// </summary>
/// <param name="Auction">The auction with the order.</param>
/// <param name="WorkingPrice">The price that the order would count at, unless it is a market order.</param>
/// <param name="Filled">Its fill, if it queued behind every share at that price.</param>
internal sealed record SupposedOrder(AuctionAnalysis Auction, Price? WorkingPrice, long Filled)
{
    /// <summary>Why a new order would not join the auction's own book now, if it would not.</summary>
    public static Refusal? Check(Listing listing, AuctionKind auction, in Command order)
    {
        var book = BookKind.Continuous;
        var refusal = EntryChecks.OfNewOrder(listing, order)
            ?? EntryWindows.Admit(listing, order.Type, order.TimeInForce, out book);
        if (refusal is not null)
        {
            return refusal;
        }

        return book != BookKind.Continuous && listing.TermsOf(auction).Takes(book)
            ? null
            : Refusal.Order(
                $"An order of type {order.Type.Title()} would not join the book of the {auction.Title()} now.");
    }

    /// <summary>Prices the auction with an order that has passed <see cref="Check"/>.</summary>
    public static SupposedOrder Of(Listing listing, AuctionKind auction, in Command order, int rowsEachSide)
    {
        var isBuy = order.Side == Side.Buy;
        var terms = listing.TermsUnder(listing.Context.Policies, auction, withLimitOrder: order.Price is not null);
        var working = WorkingRank(listing, order, terms.Floor);

        var curves = AuctionCurves.OfOwnBook(listing, terms);
        AuctionCurves.AddContinuousBook(listing, terms.Floor);
        var ahead = curves.Side(isBuy).SharesAt(working);

        // A restricted short has no price to work at when the bid is the highest price there is.
        var shares = working == Rank.None ? 0 : order.Quantity.GetValueOrDefault();
        var added = new ShareCurve();
        if (shares > 0)
        {
            added.Append(working, shares);
        }

        curves.Side(isBuy).Add(added);

        var pricing = AuctionPricing.Of(terms, curves);
        var filled = Math.Clamp(pricing.Expected.Shares - ahead, 0, shares);
        return new(AuctionWorking.Of(listing, pricing, [], rowsEachSide), working.AsPrice, filled);
    }

    private static Rank WorkingRank(Listing listing, in Command order, Rank floor)
    {
        EntryWindows.Admit(listing, order.Type, order.TimeInForce, out var book);
        var cap = EntryWindows.LateCap(listing, book, new() { Side = order.Side, Type = order.Type });
        var own = Rank.Min(Rank.OfLimit(order.Price, order.Side == Side.Buy), cap ?? Rank.Market);
        return order.Side == Side.Short ? ShortSalePricing.InAuction(own, floor, noSlide: false) : own;
    }
}
