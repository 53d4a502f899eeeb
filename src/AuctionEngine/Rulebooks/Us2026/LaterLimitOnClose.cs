using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// LOC orders are taken past the closing cutoff. They are locked like the rest, and are not late orders (rule
/// 11.2).
/// </summary>
internal sealed class LaterLimitOnClose(IEntryRules basis) : EntryVariation(basis)
{
    public override Refusal? Admit(in EntryState state, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        if (type != OrderType.Loc || state.Session.Phase < Phase.ClosingLocked)
        {
            return base.Admit(state, type, timeInForce, out book);
        }

        book = BookKind.Closing;
        var cutoff = state.Session.LimitOnCloseCutoff;
        if (state.Now < cutoff)
        {
            return null;
        }

        var advice = state.Session.Phase == Phase.ClosingLocked ? "; send an LLOC instead" : "";
        return Refusal.Window($"LOC orders are accepted until {cutoff.ToClockString()}{advice}.");
    }

    public override bool IsLate(Session session, BookKind book, OrderType type) =>
        type != OrderType.Loc && base.IsLate(session, book, type);
}
