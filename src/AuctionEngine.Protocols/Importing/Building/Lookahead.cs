namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// The messages that have been read and not yet written. A feed tells of a cross after it has run, but its
/// orders must be written before.
/// So this holds a fixed number of messages, and lets one stock's be taken ahead of the others'.
/// </summary>
internal sealed class Lookahead(ImportContext context, VenueReader reader)
{
    private const long None = -1;
    private const long LongestStepBack = 60 * MarketTime.NanosecondsPerSecond;

    /// <summary>How soon after the open or the close a trade can be its cross.</summary>
    private const long CrossWindow = 5 * MarketTime.NanosecondsPerSecond;

    private readonly Entry[] ring = new Entry[context.Options.Lookahead];
    private readonly Dictionary<VenueSymbol, Chain> chains = new(ReferenceEqualityComparer.Instance);
    private readonly List<Stock> stocks = [];
    private ImportDay? day;
    private long start;
    private long end;
    private long latestGiven;
    private bool hasWarnedOfOrder;

    /// <summary>The stocks that have had a message, in that order.</summary>
    public IReadOnlyList<Stock> Stocks => stocks;

    /// <summary>The time of the last message read. No later message has an earlier one.</summary>
    public long Horizon { get; private set; }

    public bool HasReadAll { get; private set; }

    /// <summary>
    /// Reads on until it is full, and gives the stock of the earliest message. Null when there are no more.
    /// </summary>
    public Stock? NextStock()
    {
        while (start < end && At(start).Stock is null)
        {
            start++;
        }

        while (end - start < ring.Length && !HasReadAll)
        {
            HasReadAll = !reader.TryRead(out var message);
            if (!HasReadAll)
            {
                Admit(message);
            }
        }

        return start < end ? At(start).Stock : null;
    }

    /// <summary>A stock's next message, if that has been read.</summary>
    public VenueMessage? Peek(Stock stock) =>
        chains[stock.Symbol].First is var first and not None ? At(first).Message : null;

    public VenueMessage Take(Stock stock)
    {
        var chain = chains[stock.Symbol];
        ref var entry = ref At(chain.First);
        entry.Stock = null;
        chain.First = entry.Next;
        if (entry.Message.Action == VenueAction.Cross)
        {
            stock.Foresight.PassCross();
        }

        return entry.Message;
    }

    private ref Entry At(long index) => ref ring[index % ring.Length];

    private void Admit(VenueMessage message)
    {
        var chain = chains.GetValueOrDefault(message.Symbol);
        var time = Math.Max(message.Time, Horizon);
        var today = day is not null && time < day.End ? day : ImportDay.Of(context, time);
        time = Math.Max(time, today.Start);
        if (SaysNothing(message, chain?.Stock, isRegularHours: time >= today.Open && time < today.Close))
        {
            return;
        }

        if (time != message.Time)
        {
            context.Counts.Retimed++;
        }

        CheckOrder(message);
        day = today;
        Horizon = time;
        message = message with { Time = time };
        if (chain is null)
        {
            chain = new(new(message));
            chains.Add(message.Symbol, chain);
            stocks.Add(chain.Stock);
        }

        Append(chain, CrossOf(message, chain.Stock, today) ?? message);
    }

    /// <summary>A feed's units run a little apart. A long step back is rather two files that were joined.</summary>
    private void CheckOrder(in VenueMessage message)
    {
        if (latestGiven - message.Time > LongestStepBack && !hasWarnedOfOrder)
        {
            hasWarnedOfOrder = true;
            context.Warn($"The time goes back from {new MarketTime(latestGiven)} to {new MarketTime(message.Time)}. "
                + "Such messages are given the later time.");
        }

        latestGiven = Math.Max(latestGiven, message.Time);
    }

    private static bool SaysNothing(in VenueMessage message, Stock? stock, bool isRegularHours)
    {
        // Nasdaq reports a cross for every stock, even one that had no orders for it.
        if (message is { Action: VenueAction.Cross, Shares: 0, Price.IsInRange: false }
            && message.Auction is AuctionKind.Open or AuctionKind.Close)
        {
            stock?.Foresight.NoteOver(message.Auction);
            return true;
        }

        return (message.Action == VenueAction.Clear && stock is null)
            || (message is { Action: VenueAction.Status, Status: VenueStatus.Suspended } && !isRegularHours);
    }

    /// <summary>
    /// Databento's MBO prints a cross like any hidden trade. With its imbalances but not its statistics,
    /// the cross is the first such trade after the hour that has at least half of the paired shares.
    /// </summary>
    private VenueMessage? CrossOf(in VenueMessage trade, Stock stock, ImportDay today)
    {
        if (trade.CrossPart != CrossPart.IfSamePrint || context.HasStatistics)
        {
            return null;
        }

        var auction = trade.Time >= today.Close ? AuctionKind.Close : AuctionKind.Open;
        var isCross = trade.Time - today.TimeOf(auction) is >= 0 and < CrossWindow
            && stock.Foresight.ImbalanceOf(auction) is { Shares: > 0 } imbalance
            && imbalance.Time >= today.Start
            && 2 * trade.Shares >= imbalance.Shares;
        return isCross ? trade with { Action = VenueAction.Cross, Auction = auction, CrossPart = CrossPart.No } : null;
    }

    private void Append(Chain chain, in VenueMessage message)
    {
        chain.Stock.Foresight.Note(message);
        At(end) = new() { Message = message, Stock = chain.Stock, Next = None };
        if (chain.First == None)
        {
            chain.First = end;
        }
        else
        {
            At(chain.Last).Next = end;
        }

        chain.Last = end++;
    }

    private struct Entry
    {
        public VenueMessage Message;

        /// <summary>Null once the message is taken.</summary>
        public Stock? Stock;

        /// <summary>Where the same stock's next message is.</summary>
        public long Next;
    }

    /// <summary>The ends of one stock's list of entries.</summary>
    private sealed class Chain(Stock stock)
    {
        public Stock Stock => stock;

        public long First { get; set; } = None;

        public long Last { get; set; }
    }
}
