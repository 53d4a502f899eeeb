using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Regulation;
using AuctionEngine.Trading;

namespace AuctionEngine.Auctions;

/// <summary>
/// The changes of session: the cutoffs, the open, the close and the roll (rules 1.3, 4.1, 4.2 and 4.7).
/// </summary>
internal static class Sessions
{
    public static void EndPhase(Listing listing)
    {
        switch (listing.Session.Phase)
        {
            case Phase.PreOpening or Phase.Regular:
                Cutoff(listing);
                break;
            case Phase.OpeningLocked:
                Open(listing);
                break;
            case Phase.ClosingLocked:
                Close(listing);
                break;
            case Phase.AfterHours:
                Roll(listing);
                break;
            default:
                NextPhase(listing);
                break;
        }
    }

    /// <summary>
    /// Moves an <c>rho</c> order of a symbol that could not open, with its time priority. The caller sums it on its
    /// new book.
    /// </summary>
    public static void MoveToHaltBook(ref Order order)
    {
        order.Book = BookKind.Halt;
        order.Ranked = order.Limit;
        order.Mark(OrderMarks.Capped, false);
    }

    private static void Cutoff(Listing listing)
    {
        var book = listing.Session.Phase == Phase.PreOpening ? BookKind.Opening : BookKind.Closing;
        if (listing.Context.Policies.Entry.CancelsAtCutoff(listing.Status))
        {
            foreach (var slot in listing.InTimeOrder())
            {
                if (listing.Orders[slot].Book == book && listing.Orders[slot].Type.IsAuctionOnly())
                {
                    listing.Cancel(slot, CancelReason.Halted);
                }
            }
        }

        // With room for its trades made now, the auction gives the collector no reason to stop every symbol.
        listing.Sales.Trades.Reserve(listing.Book(book).Orders);
        listing.Session.NextUpdate = listing.Context.Now;
        NextPhase(listing);
    }

    private static void Open(Listing listing)
    {
        var slots = listing.InTimeOrder();
        HoldAuction(listing, AuctionKind.Open, slots);
        foreach (var slot in slots)
        {
            ref var order = ref listing.Orders[slot];
            if (order.Open == 0 || order.Book != BookKind.Opening)
            {
                continue;
            }

            if (order.Type.IsOnOpen())
            {
                listing.Drop(slot, ref order, CancelReason.AuctionEnded);
            }
            else if (MemberBlocks.IsBlocked(listing.Context, listing.MemberOf(order)))
            {
                listing.Drop(slot, ref order, CancelReason.Blocked);
            }
            else if (listing.Halt is not null)
            {
                MoveToHaltBook(ref order);
                listing.HaltBook.Add(ref order, Rank.Market);
            }
        }

        listing.OpeningBook.Clear();
        NextPhase(listing);
        listing.ReleaseLeftovers(BookKind.Opening, slots);
    }

    private static void Close(Listing listing)
    {
        var slots = listing.InTimeOrder();
        HoldAuction(listing, AuctionKind.Close, slots);
        CloseOut.Run(listing, slots);
        listing.RebuildBooks(listing.Orders.Count == 0 ? [] : slots);
        listing.Bands = null;
        if (!listing.WaitsForClose)
        {
            NextPhase(listing);
            return;
        }

        // Rule 13.4: the Closing Auction has ended the Quote-Only Period.
        listing.HaltBook.Clear();
        listing.Halt = null;
        NextPhase(listing);
        listing.ReleaseLeftovers(BookKind.Halt, slots);
    }

    /// <summary>Runs the auction if the symbol can have one, and sets the official price.</summary>
    private static void HoldAuction(Listing listing, AuctionKind auction, ReadOnlySpan<int> inTimeOrder)
    {
        // After a fault the session change is run again, and must not set a second official price.
        if (listing.Option is not null || listing.AwaitsIpo || listing.Sales.Official[(int)auction] is not null)
        {
            return;
        }

        var runs = (listing.Halt is null || (auction == AuctionKind.Close && listing.WaitsForClose))
            && !listing.Session.IsSuspended(auction);
        var price = runs ? Uncrossing.Run(listing, auction, inTimeOrder) : null;
        OfficialPrices.Set(listing, auction, price, fallback: listing.Halt?.LastSale ?? listing.LastSale().Price);
    }

    private static void NextPhase(Listing listing)
    {
        var before = listing.Status;
        listing.Session.Phase++;
        if (listing.Status != before)
        {
            listing.ReportStatus();
            LimitUpLimitDown.Begin(listing, listing.Sales.Official[(int)AuctionKind.Open].GetValueOrDefault());
        }

        listing.Settle();
    }

    private static void Roll(Listing listing)
    {
        var context = listing.Context;
        var before = listing.Status;
        foreach (var slot in listing.InTimeOrder())
        {
            listing.Drop(slot, ref listing.Orders[slot], CancelReason.Expired);
        }

        listing.RebuildBooks([]);
        listing.Orders.Clear();
        listing.ByMember.Clear();
        listing.Ids = new();
        listing.LastNumber = 0;
        listing.SetAwayQuote(null, null);
        listing.Session = new(context.Today, listing.Option is not null, context.Now, context.Policies.Feed);

        var shortSaleBase = listing.Sales.EndDay();
        listing.ShortSale.SetBase(
            listing.AwaitsIpo || listing.Option is not null ? null : shortSaleBase, context.Rules);
        if (listing.Halt is { EndsWithDay: true })
        {
            listing.Halt = null;
        }

        listing.Halt?.CarryOver(listing.Sales.PreviousClose);
        if (listing.Status != before)
        {
            listing.ReportStatus();
        }

        ShortSaleRestriction.EndDay(listing);
    }
}
