namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Keeps one day's opens and closes in step with the venue's. A real cross comes a little after the hour, so at
/// the last instant
/// before each cutoff a stock's auction is either delayed to the time of its cross, or given its orders.
/// </summary>
internal sealed class DailyAuctions
{
    /// <summary>An auction is still to come if its imbalance was sent as lately as this.</summary>
    private const long LongestSilence = 30 * MarketTime.NanosecondsPerSecond;

    private static readonly long LockedFor = ImportRulebook.LockedFor.Ticks * TimeSpan.NanosecondsPerTick;

    private readonly ImportDay day;
    private readonly Lookahead lookahead;
    private readonly Rows rows;
    private readonly StatusRows statuses;
    private readonly MessagePlayer player;

    /// <summary>The auctions by when they are due. An entry with no stock stands for all, at the hour.</summary>
    private readonly PriorityQueue<(Stock? Stock, AuctionKind Auction), (long Due, int Index)> pending = new();
    private readonly Dictionary<(Stock Stock, AuctionKind Auction), long> delayed = [];

    public DailyAuctions(ImportDay day, Lookahead lookahead, Rows rows, StatusRows statuses, MessagePlayer player)
    {
        this.day = day;
        this.lookahead = lookahead;
        this.rows = rows;
        this.statuses = statuses;
        this.player = player;
        pending.Enqueue((null, AuctionKind.Open), (day.Open, 0));
        pending.Enqueue((null, AuctionKind.Close), (day.Close, 0));
    }

    /// <summary>Deals with the next cutoff, if it comes by a time. False if none does.</summary>
    public bool RunNext(long until)
    {
        if (!pending.TryPeek(out var entry, out var key) || LastInstant(key.Due) > until)
        {
            return false;
        }

        pending.Dequeue();
        rows.AdvanceTo(LastInstant(key.Due));
        foreach (var stock in entry.Stock is { } one ? [one] : lookahead.Stocks)
        {
            Decide(stock, entry.Auction, key.Due);
        }

        return true;
    }

    /// <summary>When a message is to be played. A cross that comes just before our auction waits for it.</summary>
    public long TimeOf(Stock stock, in VenueMessage message)
    {
        var time = Math.Max(message.Time, stock.NotBefore);
        if (message is not { Action: VenueAction.Cross, Auction: AuctionKind.Open or AuctionKind.Close })
        {
            return time;
        }

        var last = LastInstant(delayed.GetValueOrDefault((stock, message.Auction), day.TimeOf(message.Auction)));
        return last - time is > 0 and <= VenueMessage.Near ? last : time;
    }

    /// <summary>The last instant at which an auction takes orders.</summary>
    private static long LastInstant(long due) => due - LockedFor - 1;

    /// <summary>A delay is a whole number of ticks.</summary>
    private static long Floor(long time) => time - (time % TimeSpan.NanosecondsPerTick);

    private void Decide(Stock stock, AuctionKind auction, long due)
    {
        var cross = stock.Foresight.Crosses.FirstOrDefault(cross => cross.Auction == auction && cross.Time < day.End);
        if (cross.Symbol is null)
        {
            // It can be no earlier than the last message read, so look again then.
            if (!lookahead.HasReadAll
                && stock.Foresight.ImbalanceOf(auction)?.Time > lookahead.Horizon - LongestSilence)
            {
                Delay(stock, auction, due, to: Math.Max(Floor(lookahead.Horizon), due + (2 * LockedFor)));
            }
        }
        else if (Floor(cross.Time) > due)
        {
            Delay(stock, auction, due, to: Floor(cross.Time));
        }
        else if (statuses.TryList(stock))
        {
            player.PlayThroughCross(stock, auction);
            stock.NotBefore = due;
        }
    }

    private void Delay(Stock stock, AuctionKind auction, long due, long to)
    {
        var limit = auction == AuctionKind.Open ? LastInstant(day.Close) : day.End;
        if (to >= limit || !statuses.TryList(stock))
        {
            return;
        }

        var length = TimeSpan.FromTicks((to - due) / TimeSpan.NanosecondsPerTick);
        rows.Write(stock, new Command { Action = CommandAction.Delay, Auction = auction, Duration = length });
        delayed[(stock, auction)] = to;
        pending.Enqueue((stock, auction), (to, stock.Symbol.Index));
    }
}
