using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>
/// Sends each change of a symbol's <see cref="TopOfBook"/>. An exchange has one only while that is wanted.
/// </summary>
internal sealed class TopWatch
{
    private readonly Dictionary<Listing, Watched> symbols = [];

    /// <summary>Starts from the books as they are, and sends nothing for them.</summary>
    public TopWatch(IEnumerable<Listing> listings)
    {
        foreach (var listing in listings)
        {
            var hasReserve = HasReserve(listing);
            symbols[listing] = new() { MayHaveReserve = hasReserve, Top = Read(listing, hasReserve) };
        }
    }

    /// <summary>A symbol's top as of now.</summary>
    public static TopOfBook Of(Listing listing) =>
        Read(listing, mayHaveReserve: true) with { Time = listing.Context.Now };

    /// <summary>Looks at a symbol after a command or its timers, and sends its top if that has changed.</summary>
    /// <param name="listing">The symbol.</param>
    /// <param name="mayHaveAddedReserve">Whether the command gave a display size.</param>
    public void Look(Listing listing, bool mayHaveAddedReserve)
    {
        if (!symbols.TryGetValue(listing, out var watched))
        {
            watched = new() { Top = new() { Symbol = listing.Symbol } };
            symbols.Add(listing, watched);
        }

        watched.MayHaveReserve |= mayHaveAddedReserve;
        var top = Read(listing, watched.MayHaveReserve);
        if (top != watched.Top)
        {
            watched.Top = top;
            listing.Context.Send(top with { Time = listing.Context.Now });
        }

        if (listing.IsDelisted)
        {
            symbols.Remove(listing);
        }
    }

    private static bool HasReserve(Listing listing)
    {
        foreach (var slot in listing.InTimeOrder())
        {
            if (listing.Orders[slot].DisplaySize is not (0 or Order.ShowsAll))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The top with no time, so that two can be compared.</summary>
    private static TopOfBook Read(Listing listing, bool mayHaveReserve)
    {
        var bid = listing.OwnBest(isBuy: true);
        var ask = listing.OwnBest(isBuy: false);
        return new()
        {
            Symbol = listing.Symbol,
            Bid = bid.AsPrice,
            BidShares = SharesAt(listing, listing.Bids, bid, mayHaveReserve),
            Ask = ask.AsPrice,
            AskShares = SharesAt(listing, listing.Offers, ask, mayHaveReserve),
        };
    }

    private static long SharesAt(Listing listing, BookSide side, Rank best, bool mayHaveReserve) =>
        SharesAt(listing, side.Displayed, best, mayHaveReserve) + SharesAt(listing, side.Slid, best, mayHaveReserve);

    /// <summary>
    /// Several levels can be displayed at one price, since an option's orders may be ranked between its steps.
    /// </summary>
    private static long SharesAt(Listing listing, in Ladder<OrderQueue> ladder, Rank best, bool mayHaveReserve)
    {
        long shares = 0;
        for (var page = 0; page < ladder.PageCount; page++)
        {
            var levels = ladder.Levels(page);
            for (var index = levels.Length - 1; index >= 0; index--)
            {
                var queue = levels[index].Value;
                if (listing.DisplayRank(listing.Orders[queue.First]) < best)
                {
                    return shares;
                }

                // A level sums its open shares, which are all displayed unless an order keeps some in reserve.
                shares += mayHaveReserve ? ShownIn(queue, listing.Orders) : queue.Shares;
            }
        }

        return shares;
    }

    private static long ShownIn(OrderQueue queue, OrderPool orders)
    {
        long shares = 0;
        for (var slot = queue.First; slot != OrderPool.NoSlot; slot = orders[slot].Next)
        {
            shares += orders[slot].Shown;
        }

        return shares;
    }

    private sealed class Watched
    {
        public TopOfBook Top { get; set; }

        public bool MayHaveReserve { get; set; }
    }
}
