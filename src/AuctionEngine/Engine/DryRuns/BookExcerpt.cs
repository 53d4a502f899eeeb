using AuctionEngine.Auctions;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>
/// Gives a dry run's copy of a symbol as much of its books as a desk command's public messages depend on.
/// </summary>
/// <remarks>
/// An auction's figures depend on the shares at each price and not on whose they are, so one order stands in for a
/// whole level.
/// Any other message depends on the best prices at most.
/// </remarks>
internal sealed class BookExcerpt(Listing source, Listing copy)
{
    /// <summary>
    /// What an auction leaves goes on to trade by each order's own terms, which may trigger a restriction or a
    /// Limit State.
    /// So a release copies every order, of a symbol that has no more than this.
    /// </summary>
    public const int MostOrdersCopied = 1_000;

    /// <summary>
    /// Enough of each ladder to find the best price again, if the command cancels or reprices what is at it.
    /// </summary>
    private const int OrdersForQuotes = 16;

    /// <summary>The shares that were copied as orders of their own, which their levels' stand-ins leave out.</summary>
    private readonly Dictionary<Level, long> copiedShares = [];
    private int standInEntry;

    private enum QueueKind
    {
        Displayed,
        Hidden,
        Slid,
    }

    public void CopyFor(in Command command)
    {
        copy.Ids = new();
        if (command.Action == CommandAction.Release && source.Orders.Count <= MostOrdersCopied)
        {
            CopyOrders(source.InTimeOrder());
        }
        else if (MayPriceAuction(command.Action))
        {
            CopyOrders([.. ShortsBelowFloor()]);
            AddContinuousBook();
            AddAuctionBook(BookKind.Halt);

            // A period may wait for the close, and then gives that auction's figures (rule 13.4).
            AddAuctionBook(BookKind.Closing);
        }
        else
        {
            CopyOrders([.. BestOrdersAnd(source.FindOrder(command.Member, command.Id))]);
        }

        copy.RebuildBooks(copy.InTimeOrder());
    }

    private static QueueKind QueueOf(in Order order) => order switch
    {
        { IsHidden: true } => QueueKind.Hidden,
        { IsSlid: true } => QueueKind.Slid,
        _ => QueueKind.Displayed,
    };

    private static List<Ladder<T>.Level> LevelsOf<T>(in Ladder<T> ladder)
        where T : struct
    {
        var levels = new List<Ladder<T>.Level>();
        for (var page = 0; page < ladder.PageCount; page++)
        {
            levels.AddRange(ladder.Levels(page));
        }

        return levels;
    }

    private bool MayPriceAuction(CommandAction action) => action switch
    {
        CommandAction.Resume or CommandAction.Ipo or CommandAction.Release => source.Halt is not null,
        CommandAction.CircuitBreaker => true,
        _ => false,
    };

    /// <summary>Rule 7.5 counts these at another price than the rest of their level.</summary>
    private List<int> ShortsBelowFloor()
    {
        var slots = new List<int>();
        if (source.Halt is { } halt)
        {
            source.UnprotectedShorts.CollectBelow(source, source.TermsOf(halt.Auction).Floor, slots);
        }

        return slots;
    }

    private IEnumerable<int> BestOrdersAnd(int namedSlot)
    {
        HashSet<int> slots = namedSlot == OrderPool.NoSlot ? [] : [namedSlot];
        foreach (var side in (BookSide[])[source.Bids, source.Offers])
        {
            CollectBest(side.Displayed, slots);
            CollectBest(side.Hidden, slots);
            CollectBest(side.Slid, slots);
        }

        return slots.OrderBy(slot => source.Orders[slot].Stamp);
    }

    private void CollectBest(in Ladder<OrderQueue> ladder, HashSet<int> slots)
    {
        var wanted = OrdersForQuotes;
        for (var page = 0; page < ladder.PageCount && wanted > 0; page++)
        {
            var levels = ladder.Levels(page);
            for (var index = levels.Length - 1; index >= 0 && wanted > 0; index--)
            {
                for (var slot = levels[index].Value.First; slot != OrderPool.NoSlot
                    && wanted > 0; slot = source.Orders[slot].Next)
                {
                    slots.Add(slot);
                    wanted--;
                }
            }
        }
    }

    private void CopyOrders(ReadOnlySpan<int> slots)
    {
        foreach (var slot in slots)
        {
            var order = source.Orders[slot];
            var number = source.Ids[order.IdEntry].Number;
            var id = source.IdOf(order);
            order.Ranked = source.OwnRank(order);
            order.Member = copy.Context.Members.FindOrAdd(source.MemberOf(order));
            order.IdEntry = copy.Ids.TryAdd(id.Utf8, order.Member, copy.Orders.NextSlot, number);
            if (source.Option is { } series)
            {
                copy.Option![copy.Orders.NextSlot] = series[slot];
            }

            if (order.Book == BookKind.Continuous)
            {
                var level = new Level(order.Ranked, QueueOf(order));
                copiedShares[level] = copiedShares.GetValueOrDefault(level) + order.Open;
            }

            Add(order);
        }

        // No real order has an empty id.
        standInEntry = copy.Ids.TryAdd([], copy.Context.Members.FindOrAdd(""), OrderPool.NoSlot, number: 0);
    }

    private void AddContinuousBook()
    {
        foreach (var side in (Side[])[Side.Buy, Side.Sell])
        {
            var book = source.Side(side == Side.Buy);
            AddLevels(side, QueueKind.Displayed, book.Displayed);
            AddLevels(side, QueueKind.Hidden, book.Hidden);
            AddLevels(side, QueueKind.Slid, book.Slid);
        }
    }

    private void AddLevels(Side side, QueueKind queue, in Ladder<OrderQueue> ladder)
    {
        var terms = new Order
        {
            Book = BookKind.Continuous,
            Side = side,
            DisplaySize = queue == QueueKind.Hidden ? 0 : Order.ShowsAll,
            Marks = queue == QueueKind.Slid ? OrderMarks.Slid : OrderMarks.None,
        };
        foreach (var level in LevelsOf(ladder))
        {
            var shares = level.Value.Shares - copiedShares.GetValueOrDefault(new(level.Rank, queue));
            AddStandIn(terms, level.Rank, shares);
        }
    }

    private void AddAuctionBook(BookKind kind)
    {
        var book = source.Book(kind);
        var terms = new Order { Book = kind, DisplaySize = Order.ShowsAll };
        AddInterest(book.Buys, terms with { Side = Side.Buy });
        AddInterest(book.Sells, terms with { Side = Side.Sell });
        AddInterest(book.Shorts, terms with { Side = Side.Short });
        AddInterest(book.NoSlideShorts, terms with { Side = Side.Short, Instructions = OrderInstructions.NoSlide });
    }

    private void AddInterest(in Interest interest, Order terms)
    {
        foreach (var level in LevelsOf(interest.Levels))
        {
            AddStandIn(terms, level.Rank, level.Value);
        }

        foreach (ref readonly var cohort in interest.Late is { } late ? late.Cohorts : [])
        {
            foreach (var level in LevelsOf(cohort.Limits))
            {
                AddStandIn(terms with { Marks = OrderMarks.Capped }, level.Rank.Opposite, level.Value, cohort.Cap);
            }
        }
    }

    private void AddStandIn(Order order, Rank limit, long shares, Rank? cap = null)
    {
        order.Type = limit == Rank.Market ? OrderType.Market : OrderType.Limit;
        order.Limit = limit;
        order.Ranked = cap ?? limit;
        order.IdEntry = standInEntry;
        order.Member = copy.Ids[standInEntry].Member;

        // A level may have more shares than one order can.
        for (var left = shares; left > 0; left -= order.Open)
        {
            order.Open = (int)Math.Min(left, int.MaxValue);
            order.Show();
            Add(order);
        }
    }

    private void Add(Order order)
    {
        order.Stamp = copy.Orders.NextStamp();
        copy.Orders.Add() = order;
    }

    /// <summary>A rank's sign tells its side.</summary>
    private readonly record struct Level(Rank Rank, QueueKind Queue);
}
