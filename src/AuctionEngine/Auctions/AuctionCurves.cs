using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Regulation;

namespace AuctionEngine.Auctions;

/// <summary>Reads books into curves, level by level and never order by order (rule 3.1).</summary>
internal static class AuctionCurves
{
    /// <summary>An auction's price as things stand.</summary>
    public static AuctionPricing Price(Listing listing, AuctionKind auction) =>
        Price(listing, listing.TermsOf(auction));

    /// <summary>The price of the books as they stand, under any terms.</summary>
    public static AuctionPricing Price(Listing listing, in AuctionTerms terms)
    {
        var curves = OfOwnBook(listing, terms);
        AddContinuousBook(listing, terms.Floor);
        return AuctionPricing.Of(terms, curves);
    }

    /// <summary>Starts the workspace's curves with an auction's own book.</summary>
    public static Curves OfOwnBook(Listing listing, in AuctionTerms terms)
    {
        var room = listing.Context.Workspace;
        var book = listing.Book(terms.Book);

        // In a large market every symbol is cold when its turn comes, so its ladders are fetched side by side.
        book.Buys.Levels.Prefetch();
        book.Sells.Levels.Prefetch();
        listing.Bids.Displayed.Prefetch();
        listing.Offers.Displayed.Prefetch();
        Read(room, book.Buys, room.Curves.Buys);
        Read(room, book.Sells, room.Curves.Sells);
        AddShorts(room, book, terms.Floor);
        if (terms.EndsHalt)
        {
            Add(room, listing.HaltBook.Buys, room.Curves.Buys);
            Add(room, listing.HaltBook.Sells, room.Curves.Sells);
            AddShorts(room, listing.HaltBook, terms.Floor);
        }

        return room.Curves;
    }

    /// <summary>Adds the continuous book to the workspace's curves.</summary>
    public static void AddContinuousBook(Listing listing, Rank floor)
    {
        var room = listing.Context.Workspace;
        Add(room, listing.Bids, room.Curves.Buys);
        Add(room, listing.Offers, room.Curves.Sells);
        room.Slots.Clear();
        listing.UnprotectedShorts.CollectBelow(listing, floor, room.Slots);
        if (room.Slots.Count > 0)
        {
            RaiseRestingShorts(room, listing.Orders, floor);
        }
    }

    private static void Read(AuctionWorkspace room, in Interest interest, ShareCurve curve)
    {
        curve.Load(interest.Levels);
        if (interest.Late is null)
        {
            return;
        }

        room.Part.Clear();
        foreach (ref readonly var cohort in interest.Late.Cohorts)
        {
            if (cohort.Shares > 0)
            {
                room.Part.Append(cohort.Cap, cohort.Shares);
            }
        }

        curve.Add(room.Part);
    }

    private static void Add(AuctionWorkspace room, in Interest interest, ShareCurve curve)
    {
        Read(room, interest, room.Interest);
        curve.Add(room.Interest);
    }

    private static void AddShorts(AuctionWorkspace room, AuctionBook book, Rank floor)
    {
        AddShorts(room, book.Shorts, floor, noSlide: false);
        AddShorts(room, book.NoSlideShorts, floor, noSlide: true);
    }

    private static void AddShorts(AuctionWorkspace room, in Interest interest, Rank floor, bool noSlide)
    {
        if (interest.IsEmpty)
        {
            return;
        }

        Read(room, interest, room.Interest);
        room.Part.Clear();
        var before = 0L;
        foreach (var (rank, total) in room.Interest.Points)
        {
            var working = ShortSalePricing.InAuction(rank, floor, noSlide);
            if (working != Rank.None)
            {
                room.Part.Append(working, total - before);
            }

            before = total;
        }

        room.Curves.Sells.Add(room.Part);
    }

    private static void Add(AuctionWorkspace room, BookSide side, ShareCurve curve)
    {
        Add(room, side.Displayed, curve);
        Add(room, side.Hidden, curve);
        Add(room, side.Slid, curve);
    }

    private static void Add(AuctionWorkspace room, in Ladder<OrderQueue> ladder, ShareCurve curve)
    {
        if (!ladder.IsEmpty)
        {
            room.Part.Load(ladder);
            curve.Add(room.Part);
        }
    }

    /// <summary>Moves the shares of resting shorts from their ranked prices to where rule 7.5 counts them.</summary>
    private static void RaiseRestingShorts(AuctionWorkspace room, OrderPool orders, Rank floor)
    {
        var changes = default(Ladder<long>);
        foreach (var slot in room.Slots)
        {
            ref var order = ref orders[slot];
            changes.At(order.Ranked) -= order.Open;
            if (ShortSalePricing.InAuction(order.Ranked, floor, order.Has(OrderInstructions.NoSlide)) == floor)
            {
                changes.At(floor) += order.Open;
            }
        }

        room.Part.Load(changes);
        room.Curves.Sells.Add(room.Part);
    }
}
