using AuctionEngine.Listings;
using AuctionEngine.Regulation;

namespace AuctionEngine.Desk;

/// <summary>Lists a stock, an IPO or an option series.</summary>
internal static class NewListings
{
    public static Refusal? Check(in Command command)
    {
        var traits = command.Traits;
        var isOption = command.Traits.HasFlag(ListingTraits.Option);
        var allowed = isOption ? ListingTraits.Option | ListingTraits.Penny : ListingTraits.Ipo | ListingTraits.Restricted;
        return !Names.IsSymbol(command.Symbol, isOption ? Names.MaxOptionLength : Names.MaxStockLength) ? Refusal.Order($"A symbol is {Names.SymbolRule}.")
            : (traits & ~allowed) != 0 ? Refusal.Order("A stock takes the flags ipo and restricted, and an option series takes option and penny.")
            : isOption && command.Price is null ? null
            : Refusal.UnlessInRange(command.Price, traits.HasFlag(ListingTraits.Ipo) ? "issue price" : "previous close");
    }

    public static Listing Create(ExchangeContext context, in Command command, int index)
    {
        var traits = command.Traits;
        var price = command.Price ?? Price.MinValue;
        var listing = new Listing(context, command.Symbol, index, OptionSeries.For(traits));
        listing.Sales.PreviousClose = price;
        if (traits.HasFlag(ListingTraits.Ipo))
        {
            listing.Halt = new() { Auction = AuctionKind.Ipo, LastSale = price };
        }
        else if (listing.Option is null)
        {
            listing.ShortSale.SetBase(price, context.Rules);
        }

        listing.ShortSale.CarriedOver = traits.HasFlag(ListingTraits.Restricted);
        return listing;
    }

    public static void Announce(Listing listing)
    {
        listing.ReportStatus();
        if (listing.ShortSale.IsOn)
        {
            ShortSaleRestriction.Announce(listing, ShortSaleReason.Carried);
        }
    }
}
