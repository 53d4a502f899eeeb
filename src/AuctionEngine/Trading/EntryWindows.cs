using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>
/// Puts the questions of entry to the rulebook: whether an order is taken, locked or late (rules 2 to 2.3).
/// </summary>
internal static class EntryWindows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? Admit(Listing listing, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        if (type is OrderType.Limit or OrderType.Market && listing.Session.IsRegularHours && listing.Halt is null)
        {
            book = BookKind.Continuous;
            return null;
        }

        return AdmitByRulebook(listing, type, timeInForce, out book);
    }

    /// <summary>Whether a book's orders can be neither cancelled nor modified.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLocked(Listing listing, BookKind book) =>
        book != BookKind.Continuous && listing.Context.Policies.Entry.LockedSince(listing.Session, book) is not null;

    public static Refusal Locked(Listing listing, BookKind book)
    {
        var auction = book == BookKind.Opening ? AuctionKind.Open : AuctionKind.Close;
        var from = listing.Context.Policies.Entry.LockedSince(listing.Session, book)?.ToClockString();
        var until = listing.Session.TimeOf(auction).ToClockString();
        return new(
            RejectReason.Locked,
            $"Orders for the {auction.Title()} cannot be cancelled or modified from {from} until it runs at {until}.");
    }

    /// <summary>
    /// The cap on an order that joins a book now: <see cref="Rank.Market"/> for none, and null if the order is not
    /// late.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rank? LateCap(Listing listing, BookKind book, in Order order) =>
        book == BookKind.Continuous ? null : LateCapByRulebook(listing, book, order);

    private static Rank? LateCapByRulebook(Listing listing, BookKind book, in Order order)
    {
        var policies = listing.Context.Policies;
        if (!policies.Entry.IsLate(listing.Session, book, order.Type))
        {
            return null;
        }

        var cap = policies.LatePrices.CapOf(listing.BestQuotes(), order.IsBuy);
        return cap.IsPrice ? cap : Rank.Market;
    }

    private static Refusal? AdmitByRulebook(Listing listing, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        var state = new EntryState(
            listing.Symbol, listing.Session, listing.Status, listing.AwaitsIpo, listing.Context.Now);
        return listing.Context.Policies.Entry.Admit(state, type, timeInForce, out book);
    }
}
