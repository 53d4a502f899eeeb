using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// The table of rule 2: each kind of order's window and book, with the lock and late orders from the cutoff on.
/// </summary>
internal sealed class FiledWindows : IEntryRules
{
    /// <summary>Why a symbol that is halted takes no such order (rule 2.2).</summary>
    public static Refusal Halted(in EntryState state)
    {
        var why = state.AwaitsIpo ? "awaits its IPO" : "is halted";
        var when = state.Session.IsOption ? "it resumes" : "its Quote-Only Period begins";
        return new(RejectReason.Halted, $"{state.Symbol} {why}; this order is taken once {when}.");
    }

    public Refusal? Admit(in EntryState state, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        var phase = state.Session.Phase;
        book = BookOf(type, timeInForce, phase, state.Status);
        var (first, last) = state.Session.IsOption
            ? (Phase.Regular, Phase.ClosingLocked)
            : Window(type, timeInForce, phase, state.Status);
        if (phase < first || phase > last)
        {
            return OutsideWindow(state, type, timeInForce, first, last);
        }

        return book == BookKind.Continuous && state.Status == TradingStatus.Halted ? Halted(state) : null;
    }

    public MarketTime? LockedSince(Session session, BookKind book) =>
        IsPastCutoff(session, book) ? session.EndOf(session.Phase - 1) : null;

    public bool IsLate(Session session, BookKind book, OrderType type) => IsPastCutoff(session, book);

    public bool CancelsAtCutoff(TradingStatus status) => false;

    private static bool IsPastCutoff(Session session, BookKind book) =>
        (book, session.Phase) is (BookKind.Opening, Phase.OpeningLocked) or (BookKind.Closing, Phase.ClosingLocked);

    private static BookKind BookOf(OrderType type, TimeInForce timeInForce, Phase phase, TradingStatus status)
    {
        if (type.IsOnClose())
        {
            return BookKind.Closing;
        }

        if (type.IsOnOpen() || (timeInForce == TimeInForce.Rho && phase < Phase.Regular))
        {
            return BookKind.Opening;
        }

        return status == TradingStatus.QuoteOnly ? BookKind.Halt : BookKind.Continuous;
    }

    private static (Phase First, Phase Last) Window(
        OrderType type, TimeInForce timeInForce, Phase phase, TradingStatus status) => (type, timeInForce) switch
        {
            (OrderType.Moo or OrderType.Loo, _) => (Phase.PreOpening, Phase.PreOpening),
            (OrderType.Lloo, _) => (Phase.OpeningLocked, Phase.OpeningLocked),
            (OrderType.Moc or OrderType.Loc, _) => (Phase.PreOpening, Phase.Regular),
            (OrderType.Lloc, _) => (Phase.ClosingLocked, Phase.ClosingLocked),
            (OrderType.Market, TimeInForce.Rho) when phase <= Phase.PreOpening => (Phase.PreOpening, Phase.PreOpening),
            (OrderType.Market, not TimeInForce.Rho) when status == TradingStatus.QuoteOnly =>
                (Phase.PreOpening, Phase.AfterHours),
            (OrderType.Market, _) => (Phase.Regular, Phase.ClosingLocked),
            (_, TimeInForce.Day or TimeInForce.Rho) => (Phase.PreOpening, Phase.ClosingLocked),
            _ => (Phase.PreOpening, Phase.AfterHours),
        };

    private static Refusal OutsideWindow(
        in EntryState state, OrderType type, TimeInForce timeInForce, Phase first, Phase last)
    {
        var session = state.Session;
        var when = session.Phase > last
            ? $"until {session.EndOf(last).ToClockString()}"
            : $"from {session.EndOf(first - 1).ToClockString()}";
        if (session.Phase <= last && session.Day.Date != state.Now.Date)
        {
            when += $" on the next trading day, {session.Day.Date:O}";
        }

        return Refusal.Window(session.IsOption
            ? $"Options orders are accepted {when}."
            : $"{Plural(type, timeInForce)} are accepted {when}{Advice(type, session.Phase)}.");
    }

    private static string Plural(OrderType type, TimeInForce timeInForce) => type switch
    {
        _ when type.IsAuctionOnly() => $"{type.Title()} orders",
        OrderType.Market => "Market orders",
        _ => $"Limit orders with the time in force {timeInForce.Word()}",
    };

    private static string Advice(OrderType type, Phase phase) => (type, phase) switch
    {
        (OrderType.Moo or OrderType.Loo or OrderType.Market, Phase.OpeningLocked) => "; send an LLOO instead",
        (OrderType.Moc or OrderType.Loc, Phase.ClosingLocked) => "; send an LLOC instead",
        (OrderType.Lloo, Phase.PreOpening) => "; send an LOO instead",
        (OrderType.Lloc, > Phase.Overnight and < Phase.ClosingLocked) => "; send an LOC instead",
        (OrderType.Market, Phase.PreOpening) => "; send an MOO instead",
        (OrderType.Limit or OrderType.Market, Phase.AfterHours) => "; send a gtx limit order instead",
        _ => "",
    };
}
