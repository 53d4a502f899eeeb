using System.Globalization;

namespace AuctionEngine.Desk;

/// <summary>How the desk mends mistakes (rules 4.10 and 7.2).</summary>
internal static class Corrections
{
    public static Refusal? Lift(Listing listing)
    {
        if (!listing.ShortSale.IsOn)
        {
            return Refusal.State($"{listing.Symbol} has no short sale restriction to lift.");
        }

        listing.ShortSale.Lift(listing);
        return null;
    }

    public static Refusal? CorrectClose(Listing listing, in Command command)
    {
        if (Refusal.UnlessInRange(command.Price, "corrected close") is { } refusal)
        {
            return refusal;
        }

        listing.Sales.PreviousClose = command.Price.GetValueOrDefault();
        listing.ShortSale.SetBase(listing.Option is null ? command.Price : null, listing.Venue.Rules);
        listing.ShortSale.Rejudge(listing);
        return null;
    }

    public static Refusal? CorrectOfficial(Listing listing, in Command command)
    {
        if (Refusal.UnlessInRange(command.Price, "corrected price") is { } refusal)
        {
            return refusal;
        }

        if (command.Auction is not { } auction || auction >= AuctionKind.Halt)
        {
            return Refusal.State("A correct_official needs the auction open, close or ipo.");
        }

        if (listing.Sales.Official[(int)auction] is null)
        {
            return Refusal.State($"{listing.Symbol} has no official {auction.Word()} price today; an earlier day's close is mended with correct_close.");
        }

        OfficialPrices.Store(listing, auction, command.Price.GetValueOrDefault());
        Publish(listing, new() { What = CorrectionKind.Official, Auction = auction, Price = command.Price.GetValueOrDefault() });
        return null;
    }

    public static Refusal? IssuePrice(Listing listing, in Command command)
    {
        if ((Refusal.UnlessInRange(command.Price, "issue price") ?? (listing.AwaitsIpo ? null : Refusal.State($"{listing.Symbol} does not await an IPO."))) is { } refusal)
        {
            return refusal;
        }

        listing.Halt!.LastSale = listing.Sales.PreviousClose = command.Price.GetValueOrDefault();
        Publish(listing, new() { What = CorrectionKind.IssuePrice, Price = listing.Halt.LastSale });
        return null;
    }

    public static Refusal? Bust(Listing listing, in Command command)
    {
        if (!long.TryParse(command.Id.Utf8, NumberStyles.None, CultureInfo.InvariantCulture, out var tradeId) || listing.Sales.Bust(tradeId) is not { } price)
        {
            return new(RejectReason.UnknownOrder, $"{listing.Symbol} has no trade '{command.Id}' today, or it is already broken.");
        }

        // An erroneous trade is often what caused a halt, and must not go on to set the reopening price.
        if (listing.Halt is { Mark: { } mark } halt && tradeId < mark.NextTradeId)
        {
            halt.LastSale = listing.Sales.LastSale(mark, listing.Venue.Rules).Price;
        }

        Publish(listing, new() { What = CorrectionKind.Bust, TradeId = tradeId, Price = price });
        listing.ShortSale.Rejudge(listing);
        return null;
    }

    private static void Publish(Listing listing, Correction correction) => listing.Venue.Sink.On(correction with { Time = listing.Venue.Now, Symbol = listing.Symbol });
}
