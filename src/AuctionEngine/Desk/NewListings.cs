using AuctionEngine.Listings;
using AuctionEngine.Regulation;
using AuctionEngine.Trading;

namespace AuctionEngine.Desk;

/// <summary>Lists a stock, an IPO or an option series.</summary>
internal static class NewListings
{
    private const ListingTraits StockTraits = ListingTraits.Ipo | ListingTraits.Restricted | ListingTraits.Tier1;
    private const ListingTraits OptionTraits = ListingTraits.Option | ListingTraits.Penny;

    public static Refusal NoRoom => Refusal.State("The exchange has reached its limit of 100,000 symbols.");

    public static Refusal AlreadyListed(string symbol) => Refusal.State($"{symbol} is already listed.");

    public static Refusal? Check(in Command command)
    {
        var traits = command.Traits;
        var isOption = command.Traits.HasFlag(ListingTraits.Option);
        if (!Names.IsSymbol(command.Symbol, isOption ? Names.MaxOptionLength : Names.MaxStockLength))
        {
            return Refusal.Order($"A symbol is {Names.SymbolRule}.");
        }

        if ((traits & ~(isOption ? OptionTraits : StockTraits)) != 0)
        {
            return Refusal.Order(traits.HasFlag(ListingTraits.Tier1) && isOption
                ? "An option series has no price bands, so it takes no flag tier1."
                : "A stock takes the flags ipo and restricted, and an option series takes option and penny.");
        }

        return isOption && command.Price is null
            ? null
            : Refusal.UnlessInRange(
                command.Price, traits.HasFlag(ListingTraits.Ipo) ? "issue price" : "previous close");
    }

    public static Listing Create(ExchangeContext context, in Command command, int index)
    {
        var traits = command.Traits;
        var price = command.Price ?? Price.MinValue;
        var listing = new Listing(context, command.Symbol, index, OptionSeries.For(traits))
        {
            IsTier1 = traits.HasFlag(ListingTraits.Tier1),
        };
        listing.Sales.PreviousClose = price;
        if (traits.HasFlag(ListingTraits.Ipo))
        {
            listing.Halt = new() { Auction = AuctionKind.Ipo, LastSale = price, Reason = HaltReason.Ipo };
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

        LimitUpLimitDown.Begin(listing, listing.Sales.PreviousClose);
        listing.Settle();
    }
}
