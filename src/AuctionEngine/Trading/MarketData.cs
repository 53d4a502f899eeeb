using System.Runtime.CompilerServices;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>What other markets tell us: their best quote, and their trades (rules 1.6 and 1.7).</summary>
internal static class MarketData
{
    public static Refusal? Quote(Listing listing, in Command quote)
    {
        var bid = quote.Bid;
        var ask = quote.Ask;
        if ((Check(listing, bid, "bid") ?? Check(listing, ask, "ask")) is { } refusal)
        {
            return refusal;
        }

        listing.SetAwayQuote(bid, ask);
        return null;
    }

    public static Refusal? Tape(Listing listing, in Command trade)
    {
        if ((Refusal.UnlessInRange(trade.Price, "trade's price")
            ?? Refusal.UnlessShares(trade.Quantity ?? 1)) is { } refusal)
        {
            return refusal;
        }

        if (listing.Context.Rules.TapeAlwaysCounts)
        {
            SetLastSale(listing, trade.Price.GetValueOrDefault());
        }

        listing.Bands?.AddSample(listing.Context.Now, trade.Price.GetValueOrDefault());
        if (listing.Session.Day.IsRegularHours(listing.Context.Now))
        {
            listing.Sales.RecordTape(trade.Price.GetValueOrDefault());
        }

        return null;
    }

    /// <summary>The short sale trigger is left out of it, and still looks at regular hours alone.</summary>
    private static void SetLastSale(Listing listing, Price price)
    {
        var sales = listing.Sales;
        sales.Tape = new(price, sales.Trades.NextId);
        if (listing.Halt is { } halt)
        {
            halt.LastSale = price;
            halt.Mark = sales.Mark(listing.Context.Now);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Refusal? Check(Listing listing, Price? side, string what) => side switch
    {
        null => null,
        { } price when listing.Option is { } series => OptionChecks.OfStep(series, price, what),
        { } price => EntryChecks.OfTick(price, what),
    };
}
