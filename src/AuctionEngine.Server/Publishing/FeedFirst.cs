namespace AuctionEngine.Server.Publishing;

/// <summary>Keeps a large auction's prints from waiting for its millions of reports.</summary>
/// <remarks>
/// Encoding and hashing the reports takes several times as long as the auctions. So once timers have made many, the
/// feed gets its events at once, and the <see cref="Publisher"/> gets everything, in order, when the timers are over.
/// </remarks>
internal sealed class FeedFirst(Publisher publisher, FeedLog feed) : EventSink(takesEveryKind: true)
{
    /// <summary>Fewer trades and cancels than this take a millisecond or two, and are published with the feed.</summary>
    public const int ManyReports = 10_000;

    /// <summary>Subscribers are woken once for this many messages.</summary>
    private const int FeedBatch = 1024;

    private Backlog? backlog;
    private bool isInTimers;
    private int reports;

    /// <summary>Runs an exchange's timers up to a time. The command with that time must be durable.</summary>
    public void RunTimers(Exchange exchange, MarketTime until)
    {
        reports = 0;
        isInTimers = true;
        exchange.AdvanceTo(until);
        isInTimers = false;
        if (backlog is { } held)
        {
            backlog = null;
            feed.Publish();
            publisher.CatchUp(held);
        }
    }

    public override void On(in OrderAccepted e)
    {
        if (backlog is null)
        {
            publisher.On(e);
        }
        else
        {
            backlog.Add(e);
        }
    }

    public override void On(in OrderCancelled e)
    {
        if (backlog is null)
        {
            publisher.On(e);
            CountReport();
        }
        else
        {
            backlog.AddCancel(e);
        }
    }

    public override void On(in Trade e)
    {
        if (backlog is null)
        {
            publisher.On(e);
            CountReport();
        }
        else
        {
            backlog.AddTrade(e);
        }
    }

    private protected override void OnAny<T>(in T e)
    {
        if (backlog is null)
        {
            e.SendTo(publisher);
            return;
        }

        IExchangeEvent boxed = e;
        backlog.Add(boxed);
        if (T.Audience.HasFlag(Audience.Public))
        {
            publisher.SendToFeed(boxed);
        }

        if (feed.Written - feed.Last >= FeedBatch)
        {
            feed.Publish();
        }
    }

    private void CountReport()
    {
        if (isInTimers && ++reports == ManyReports)
        {
            backlog = new();
        }
    }
}
