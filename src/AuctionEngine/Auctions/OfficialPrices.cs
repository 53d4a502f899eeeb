using AuctionEngine.Listings;

namespace AuctionEngine.Auctions;

/// <summary>The official open, close and IPO price (rules 4.1, 4.2, 4.4 and 4.7).</summary>
internal static class OfficialPrices
{
    public static void Set(Listing listing, AuctionKind auction, Price? auctionPrice, Price fallback)
    {
        var price = auctionPrice ?? fallback;
        Store(listing, auction, price);
        listing.Context.Send(new OfficialPrice
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Auction = auction,
            Price = price,
            Source = auctionPrice is null ? OfficialSource.Fallback : OfficialSource.Auction,
        });
    }

    public static void Store(Listing listing, AuctionKind auction, Price price)
    {
        listing.Sales.Official[(int)auction] = price;
        if (auction == AuctionKind.Ipo)
        {
            listing.Sales.PreviousClose = price;
        }
    }
}
