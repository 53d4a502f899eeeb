namespace AuctionEngine.Auctions;

/// <summary>Reads books into curves, level by level and never order by order (rule 3.1). All symbols share its arrays.</summary>
internal sealed class AuctionWorkspace
{
    private readonly Curves curves = new();
    private readonly ShareCurve part = new();
    private readonly ShareCurve shorts = new();
    private readonly List<int> slots = [];

    public Allocation Allocation { get; } = new();

    /// <summary>Starts the curves with an auction's own book.</summary>
    public Curves ReadAuctionBook(Listing listing, in AuctionTerms terms)
    {
        var book = listing.Book(terms.Book);

        // In a large market every symbol is cold when its turn comes, so its ladders are fetched side by side.
        book.Buys.Levels.Prefetch();
        book.Sells.Levels.Prefetch();
        listing.Bids.Displayed.Prefetch();
        listing.Offers.Displayed.Prefetch();

        Read(book.Buys, curves.Buys);
        Read(book.Sells, curves.Sells);
        AddShorts(book.Shorts, terms.Floor, noSlide: false);
        AddShorts(book.NoSlideShorts, terms.Floor, noSlide: true);
        return curves;
    }

    /// <summary>Adds the continuous book to the curves.</summary>
    public Curves AddContinuousBook(Listing listing, in AuctionTerms terms)
    {
        Add(listing.Bids, curves.Buys);
        Add(listing.Offers, curves.Sells);
        slots.Clear();
        listing.UnprotectedShorts.CollectBelow(listing, terms.Floor, slots);
        if (slots.Count > 0)
        {
            RaiseRestingShorts(listing, terms.Floor);
        }

        return curves;
    }

    private void Read(in Interest interest, ShareCurve curve)
    {
        curve.Load(interest.Levels);
        if (interest.Late is null)
        {
            return;
        }

        part.Clear();
        foreach (ref readonly var cohort in interest.Late.Cohorts)
        {
            if (cohort.Shares > 0)
            {
                part.Append(cohort.Cap, cohort.Shares);
            }
        }

        curve.Add(part);
    }

    private void AddShorts(in Interest interest, Rank floor, bool noSlide)
    {
        if (interest.IsEmpty)
        {
            return;
        }

        Read(interest, shorts);
        part.Clear();
        var before = 0L;
        foreach (var (rank, total) in shorts.Points)
        {
            if (ShortSalePricing.InAuction(rank, floor, noSlide) is var working && working != Rank.None)
            {
                part.Append(working, total - before);
            }

            before = total;
        }

        curves.Sells.Add(part);
    }

    private void Add(BookSide side, ShareCurve curve)
    {
        Add(side.Displayed, curve);
        Add(side.Hidden, curve);
        Add(side.Slid, curve);
    }

    private void Add(in Ladder<OrderQueue> ladder, ShareCurve curve)
    {
        if (!ladder.IsEmpty)
        {
            part.Load(ladder);
            curve.Add(part);
        }
    }

    /// <summary>Moves the shares of resting shorts from their ranked prices to where rule 7.5 counts them.</summary>
    private void RaiseRestingShorts(Listing listing, Rank floor)
    {
        var changes = default(Ladder<long>);
        foreach (var slot in slots)
        {
            ref var order = ref listing.Orders[slot];
            changes.At(order.Ranked) -= order.Open;
            if (ShortSalePricing.InAuction(order.Ranked, floor, order.Has(OrderInstructions.NoSlide)) == floor)
            {
                changes.At(floor) += order.Open;
            }
        }

        part.Load(changes);
        curves.Sells.Add(part);
    }
}
