using System.Globalization;
using AuctionEngine.Auctions;
using AuctionEngine.Listings;
using AuctionEngine.Regulation;

namespace AuctionEngine.Desk;

/// <summary>How the desk mends mistakes, and what follows from them (rules 4.10, 7.2 and 16.3).</summary>
internal static class Corrections
{
    public static Refusal? Lift(Listing listing)
    {
        if (!listing.ShortSale.IsOn)
        {
            return Refusal.State($"{listing.Symbol} has no short sale restriction to lift.");
        }

        ShortSaleRestriction.Lift(listing);
        return null;
    }

    public static Refusal? CorrectClose(Listing listing, in Command command)
    {
        if (Refusal.UnlessInRange(command.Price, "corrected close") is { } refusal)
        {
            return refusal;
        }

        if (listing.AwaitsIpo)
        {
            return Refusal.State(
                $"{listing.Symbol} awaits its IPO, and has no previous close; send issue_price instead.");
        }

        var price = command.Price.GetValueOrDefault();
        var hasBase = listing.Option is null && listing.Sales.Official[(int)AuctionKind.Ipo] is null;
        listing.Sales.PreviousClose = price;
        listing.ShortSale.SetBase(hasBase ? price : null, listing.Context.Rules);
        MendLastSaleOfHalt(listing);
        Publish(listing, new() { What = CorrectionKind.PreviousClose, Price = price });
        ShortSaleRestriction.Rejudge(listing);
        return null;
    }

    public static Refusal? CorrectOfficial(Listing listing, in Command command)
    {
        if (Refusal.UnlessInRange(command.Price, "corrected price") is { } refusal)
        {
            return refusal;
        }

        if (command.Auction is not ({ } auction and (AuctionKind.Open or AuctionKind.Close or AuctionKind.Ipo)))
        {
            return Refusal.State("A correct_official needs the auction open, close or ipo.");
        }

        if (listing.Sales.Official[(int)auction] is null)
        {
            return Refusal.State(
                $"{listing.Symbol} has no official {auction.Word()} price today; an earlier day's close is mended with correct_close.");
        }

        var price = command.Price.GetValueOrDefault();
        OfficialPrices.Store(listing, auction, price);
        if (auction == AuctionKind.Ipo)
        {
            MendLastSaleOfHalt(listing);
        }

        Publish(listing, new() { What = CorrectionKind.Official, Auction = auction, Price = price });
        return null;
    }

    public static Refusal? IssuePrice(Listing listing, in Command command)
    {
        if (Refusal.UnlessInRange(command.Price, "issue price") is { } refusal)
        {
            return refusal;
        }

        if (!listing.AwaitsIpo)
        {
            return Refusal.State($"{listing.Symbol} does not await an IPO.");
        }

        var price = command.Price.GetValueOrDefault();
        listing.Halt!.LastSale = price;
        listing.Sales.PreviousClose = price;
        Publish(listing, new() { What = CorrectionKind.IssuePrice, Price = price });
        return null;
    }

    /// <summary>The trade that a bust names, or <see cref="TradeLog.NoTrade"/> if none stands.</summary>
    public static long StandingTrade(Listing listing, OrderId id)
    {
        var isNumber = long.TryParse(id.Utf8, NumberStyles.None, CultureInfo.InvariantCulture, out var tradeId);
        return isNumber && listing.Sales.Trades.Stands(tradeId) ? tradeId : TradeLog.NoTrade;
    }

    public static Refusal? Bust(Listing listing, in Command command)
    {
        var trades = listing.Sales.Trades;
        var tradeId = StandingTrade(listing, command.Id);
        if (tradeId == TradeLog.NoTrade)
        {
            return new(
                RejectReason.UnknownOrder,
                $"{listing.Symbol} has no trade '{command.Id}' today, or it is already broken.");
        }

        listing.Sales.Bust(tradeId);
        if (tradeId < listing.Halt?.Mark?.NextTradeId)
        {
            MendLastSaleOfHalt(listing);
        }

        Publish(listing, new() { What = CorrectionKind.Bust, TradeId = tradeId, Price = trades.RunOf(tradeId).Price });
        if (trades.PartiesOf(tradeId) is { AreKnown: true } parties)
        {
            ReportBusted(listing, tradeId, Side.Buy, parties.BuyEntry, parties.Shares);
            ReportBusted(listing, tradeId, Side.Sell, parties.SellEntry, parties.Shares);
        }

        ShortSaleRestriction.Rejudge(listing);
        return null;
    }

    private static void ReportBusted(Listing listing, long tradeId, Side side, int idEntry, int shares)
    {
        var order = listing.Ids[idEntry];
        listing.Context.Send(new FillBusted
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Id = listing.Ids.Text(idEntry, order.Length),
            Member = listing.Context.Members[order.Member],
            TradeId = tradeId,
            Side = side,
            Quantity = shares,
            Price = listing.Sales.Trades.RunOf(tradeId).Price,
        });
    }

    /// <summary>A wrong price is often what caused a halt, and must not go on to set the reopening price.</summary>
    private static void MendLastSaleOfHalt(Listing listing)
    {
        if (listing.Halt is { Auction: AuctionKind.Halt } halt)
        {
            // A halt of an earlier day has no mark, and the previous close stands in for its last sale (rule 4.7).
            var sales = listing.Sales;
            halt.LastSale = halt.Mark is { } mark
                ? sales.LastSale(mark, listing.Context.Rules).Price
                : sales.PreviousClose;
        }
    }

    private static void Publish(Listing listing, Correction correction) =>
        listing.Context.Send(correction with { Time = listing.Context.Now, Symbol = listing.Symbol });
}
