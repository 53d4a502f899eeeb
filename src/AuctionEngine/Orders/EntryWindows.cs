using System.Runtime.CompilerServices;

namespace AuctionEngine.Orders;

/// <summary>When each kind of order is taken, which book it goes to, and when it is locked there (rules 2, 2.1, 2.2 and 9).</summary>
internal static class EntryWindows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? Admit(Listing listing, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        var phase = listing.Session.Phase;
        if (type <= OrderType.Market && phase is Phase.Regular or Phase.ClosingLocked && listing.Halt is null)
        {
            book = BookKind.Continuous;
            return null;
        }

        return AdmitByTable(listing, type, timeInForce, out book);
    }

    /// <summary>Whether a book is between its cutoff and its auction. Its orders are then locked, and a new one is a late order.</summary>
    public static bool IsLocked(Listing listing, BookKind book) =>
        book != BookKind.Continuous && (book, listing.Session.Phase) is (BookKind.Opening, Phase.OpeningLocked) or (BookKind.Closing, Phase.ClosingLocked);

    public static Refusal Locked(Listing listing, BookKind book)
    {
        var (auction, phase) = (book == BookKind.Opening ? AuctionKind.Open : AuctionKind.Close, listing.Session.Phase);
        return new(RejectReason.Locked, $"Orders for the {auction.Title()} cannot be cancelled or modified from {Start(listing, phase)} until it runs at {End(listing, phase)}.");
    }

    private static Refusal? AdmitByTable(Listing listing, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        var (phase, rules, status) = (listing.Session.Phase, listing.Venue.Rules, listing.Status);
        if (type.IsOnOpen() && listing.AwaitsIpo && rules.OnOpenOrdersJoinIpo)
        {
            book = BookKind.Halt;
            return null;
        }

        book = type.IsOnClose() ? BookKind.Closing
            : type.IsOnOpen() || (timeInForce == TimeInForce.Rho && phase < Phase.Regular) ? BookKind.Opening
            : status == TradingStatus.QuoteOnly ? BookKind.Halt
            : BookKind.Continuous;

        var (first, last) = listing.Option is not null ? (Phase.Regular, Phase.ClosingLocked) : Window(type, timeInForce, phase, status);
        if (phase < first || phase > last)
        {
            return OutsideWindow(listing, type, timeInForce, first, last);
        }

        var barred = book == BookKind.Continuous || (type.IsAuctionOnly() && rules.HaltBarsAuctionOrders);
        return barred && status == TradingStatus.Halted
            ? new(RejectReason.Halted, $"{listing.Symbol} {(listing.AwaitsIpo ? "awaits its IPO" : "is halted")}; this order is taken once {(listing.Option is null ? "its Quote-Only Period begins" : "it resumes")}.")
            : null;
    }

    private static (Phase First, Phase Last) Window(OrderType type, TimeInForce timeInForce, Phase phase, TradingStatus status) => (type, timeInForce) switch
    {
        (OrderType.Moo or OrderType.Loo, _) => (Phase.PreOpening, Phase.PreOpening),
        (OrderType.Lloo, _) => (Phase.OpeningLocked, Phase.OpeningLocked),
        (OrderType.Moc or OrderType.Loc, _) => (Phase.PreOpening, Phase.Regular),
        (OrderType.Lloc, _) => (Phase.ClosingLocked, Phase.ClosingLocked),
        (OrderType.Market, TimeInForce.Rho) => phase <= Phase.PreOpening ? (Phase.PreOpening, Phase.PreOpening) : (Phase.Regular, Phase.ClosingLocked),
        (OrderType.Market, _) => status == TradingStatus.QuoteOnly ? (Phase.PreOpening, Phase.AfterHours) : (Phase.Regular, Phase.ClosingLocked),
        (_, TimeInForce.Day or TimeInForce.Rho) => (Phase.PreOpening, Phase.ClosingLocked),
        _ => (Phase.PreOpening, Phase.AfterHours),
    };

    private static Refusal OutsideWindow(Listing listing, OrderType type, TimeInForce timeInForce, Phase first, Phase last)
    {
        var phase = listing.Session.Phase;
        var orders = listing.Option is not null ? "Options orders"
            : type.IsAuctionOnly() ? $"{type.Title()} orders"
            : type == OrderType.Market ? "Market orders"
            : $"Limit orders with the time in force {timeInForce.Word()}";
        var advice = (type, phase) switch
        {
            _ when listing.Option is not null => "",
            (OrderType.Moo or OrderType.Loo or OrderType.Market, Phase.OpeningLocked) => "; send an LLOO instead",
            (OrderType.Moc or OrderType.Loc, Phase.ClosingLocked) => "; send an LLOC instead",
            (OrderType.Lloo, Phase.PreOpening) => "; send an LOO instead",
            (OrderType.Lloc, > Phase.Overnight and < Phase.ClosingLocked) => "; send an LOC instead",
            (OrderType.Market, Phase.PreOpening) => "; send an MOO instead",
            (OrderType.Limit or OrderType.Market, Phase.AfterHours) => "; send a gtx limit order instead",
            _ => "",
        };
        var date = listing.Session.Day.Date;
        var when = phase > last ? $"until {End(listing, last)}"
            : date == listing.Venue.Now.Date ? $"from {Start(listing, first)}"
            : $"from {Start(listing, first)} on the next trading day, {date:O}";
        return Refusal.Window($"{orders} are accepted {when}{advice}.");
    }

    private static string Start(Listing listing, Phase phase) => End(listing, phase - 1);

    private static string End(Listing listing, Phase phase) => listing.Session.EndOf(phase).ToClockString();
}
