namespace AuctionEngine.Desk;

/// <summary>Lists a stock, an IPO or an option series.</summary>
internal static class NewListings
{
    public static Refusal? Check(in Command command)
    {
        var (traits, isOption) = (command.Traits, command.Traits.HasFlag(ListingTraits.Option));
        var allowed = isOption ? ListingTraits.Option | ListingTraits.Penny : ListingTraits.Ipo | ListingTraits.Restricted;
        return !Names.IsSymbol(command.Symbol, isOption ? Names.MaxOptionLength : Names.MaxStockLength) ? Refusal.Order($"A symbol is {Names.SymbolRule}.")
            : (traits & ~allowed) != 0 ? Refusal.Order("A stock takes the flags ipo and restricted, and an option series takes option and penny.")
            : isOption && command.Price is null ? null
            : Refusal.UnlessInRange(command.Price, traits.HasFlag(ListingTraits.Ipo) ? "issue price" : "previous close");
    }

    public static Listing Create(Venue venue, in Command command, int index)
    {
        var (traits, price) = (command.Traits, command.Price ?? Price.MinValue);
        var listing = new Listing(venue, command.Symbol, index, OptionSeries.For(traits));
        listing.Sales.PreviousClose = price;
        if (traits.HasFlag(ListingTraits.Ipo))
        {
            listing.Halt = new() { Auction = AuctionKind.Ipo, LastSale = price };
        }
        else if (listing.Option is null)
        {
            listing.ShortSale.SetBase(price, venue.Rules);
        }

        listing.ShortSale.CarriedOver = traits.HasFlag(ListingTraits.Restricted);
        return listing;
    }

    public static void Announce(Listing listing)
    {
        listing.ReportStatus();
        if (listing.ShortSale.IsOn)
        {
            listing.ShortSale.Announce(listing, ShortSaleReason.Carried);
        }
    }
}
