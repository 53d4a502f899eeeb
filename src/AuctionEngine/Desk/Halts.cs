using AuctionEngine.Auctions;
using AuctionEngine.Listings;

namespace AuctionEngine.Desk;

/// <summary>The desk's commands for halts and IPOs (rules 4.3 to 4.5 and 4.9).</summary>
internal static class Halts
{
    public static Refusal? Halt(Listing listing, in Command command)
    {
        if (listing.Status == TradingStatus.Halted)
        {
            return Refusal.State($"{listing.Symbol} is already halted.");
        }

        Halting.Stop(listing, HaltReason.Regulatory, string.IsNullOrEmpty(command.Note) ? null : command.Note);
        return null;
    }

    /// <summary>A <c>resume</c> or an <c>ipo</c>.</summary>
    public static Refusal? Start(Listing listing, in Command command)
    {
        if ((CheckLength(command.Duration)
            ?? CheckStart(listing, isIpo: command.Action == CommandAction.Ipo)) is { } refusal)
        {
            return refusal;
        }

        if (listing.Option is null)
        {
            QuoteOnlyPeriods.Start(listing, listing.Halt!, command.Duration);
            AuctionFeed.PublishPeriod(listing);
        }
        else
        {
            listing.Halt = null;
            listing.ReportStatus();
        }

        return null;
    }

    public static Refusal? Extend(Listing listing, in Command command)
    {
        if ((CheckLength(command.Duration) ?? CheckQuoteOnly(listing)) is { } refusal)
        {
            return refusal;
        }

        var period = listing.Halt!.Period!;
        var now = listing.Context.Now;
        var length = command.Duration ?? listing.Context.Rules.Extension;
        if (period.LatestEnd > MarketTime.MaxValue - length)
        {
            return Refusal.State("The Quote-Only Period would end after the calendar does.");
        }

        // A period that is held, or whose end passed while it waited for the close, counts from now.
        period.End = (period.End > now ? period.End : now) + length;
        period.LatestEnd = (period.LatestEnd > now ? period.LatestEnd : now) + length;
        period.IsTimedByDesk = true;
        QuoteOnlyPeriods.Announce(listing, ExtensionReason.Requested);
        return null;
    }

    public static Refusal? Hold(Listing listing)
    {
        if (CheckQuoteOnly(listing) is { } refusal)
        {
            return refusal;
        }

        var period = listing.Halt!.Period!;
        period.End = null;
        period.LatestEnd = null;
        period.IsTimedByDesk = true;
        QuoteOnlyPeriods.Announce(listing, ExtensionReason.Held);
        return null;
    }

    public static Refusal? Release(Listing listing, in Command command)
    {
        var limits = new PriceRange(command.Bid ?? Price.MinValue, command.Ask ?? Price.MaxValue);
        if ((Refusal.UnlessInRange(limits.Low, "lowest price")
            ?? Refusal.UnlessInRange(limits.High, "highest price")
            ?? CheckQuoteOnly(listing)) is { } refusal)
        {
            return refusal;
        }

        if (command.Bid is not null || command.Ask is not null)
        {
            var price = AuctionCurves.Price(listing, listing.Halt!.Auction).Expected.Price;
            if (price is null)
            {
                return Refusal.State("No shares would match, so the auction would have no price within the limits.");
            }

            if (!limits.Contains(price.Value))
            {
                var outside = price < limits.Low
                    ? $"below the lowest accepted, {limits.Low}"
                    : $"above the highest accepted, {limits.High}";
                return Refusal.State($"The auction's price would be {price}, {outside}.");
            }
        }

        QuoteOnlyPeriods.RunAuction(listing);
        return null;
    }

    public static Refusal? CheckLength(TimeSpan? length) =>
        length <= TimeSpan.Zero || length > TimeSpan.FromDays(1)
            ? Refusal.Quantity("The seconds must be more than 0, and at most 86,400.")
            : null;

    private static Refusal? CheckStart(Listing listing, bool isIpo)
    {
        var symbol = listing.Symbol;
        var day = listing.Session.Day;
        var dayStart = day.StockEnds[(int)Phase.Overnight];
        var why = listing switch
        {
            { Status: TradingStatus.QuoteOnly } => $"{symbol} is already in its Quote-Only Period.",
            { Halt: null } => isIpo ? $"{symbol} does not await an IPO." : $"{symbol} is not halted.",
            { AwaitsIpo: false } when isIpo => $"{symbol} does not await an IPO; send resume to end its halt.",
            { AwaitsIpo: true } when !isIpo => $"{symbol} awaits its IPO; send ipo instead.",
            _ when listing.Context.Now < dayStart =>
                $"The exchange is closed until {dayStart.ToClockString()} on {day.Date:O}.",
            _ => null,
        };
        return why is null ? null : Refusal.State(why);
    }

    private static Refusal? CheckQuoteOnly(Listing listing) =>
        listing.Status == TradingStatus.QuoteOnly
            ? null
            : Refusal.State($"{listing.Symbol} is {listing.Status.Word()}, and not in a Quote-Only Period.");
}
