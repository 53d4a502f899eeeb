using System.Reactive.Subjects;

namespace AuctionEngine.Server.Publishing;

/// <summary>
/// The public quotes and trades. It stands between the exchange and its sink only while someone reads it, so it costs
/// nothing otherwise, and no <see cref="TopOfBook"/> ever reaches the other logs or the hash.
/// </summary>
/// <remarks>
/// It is not stored. Its numbers have an id of their own, so that none is taken for one of an earlier stream.
/// </remarks>
internal sealed class QuoteStream : EventSink, IDisposable
{
    /// <summary>How long it goes on with no reader, for one that has lost its connection to resume.</summary>
    public static readonly TimeSpan Linger = TimeSpan.FromMinutes(10);

    private const long MaxBytes = 128 << 20;

    private readonly Subject<IExchangeEvent> events = new();
    private readonly Lock gate = new();
    private readonly Exchange exchange;
    private readonly EventSink next;
    private readonly TimeProvider time;
    private int readers;
    private long lastLeft;

    /// <summary>Begins a log that is still empty with the top of each symbol that has one.</summary>
    public QuoteStream(Exchange exchange, FeedLog log, IFeedEncoder encoder, TimeProvider time)
        : base(takesEveryKind: true)
    {
        this.exchange = exchange;
        this.time = time;
        Log = log;
        log.Record(events, encoder);
        foreach (var symbol in exchange.Symbols)
        {
            if (exchange.FindTop(symbol) is { } top && top.BidShares + top.AskShares > 0)
            {
                events.OnNext(top);
            }
        }

        log.Publish();
        next = exchange.Sink;
        exchange.Sink = this;
        exchange.SendsTopOfBook = true;
    }

    public FeedLog Log { get; }

    public bool IsAbandoned
    {
        get
        {
            lock (gate)
            {
                return readers == 0 && time.GetElapsedTime(lastLeft) >= Linger;
            }
        }
    }

    /// <summary>Counts a reader until it calls <see cref="Leave"/>, which it may do from any thread.</summary>
    public void Join()
    {
        lock (gate)
        {
            readers++;
        }
    }

    public void Leave()
    {
        lock (gate)
        {
            readers--;
            lastLeft = time.GetTimestamp();
        }
    }

    public void Publish()
    {
        Log.Publish();
        Log.Trim(MaxBytes, MarketTime.MaxValue);
    }

    /// <summary>Leaves the exchange as it was found.</summary>
    public void Dispose()
    {
        exchange.SendsTopOfBook = false;
        exchange.Sink = next;
        Log.End();
        events.Dispose();
    }

    public override void On(in TopOfBook e) => events.OnNext(e);

    public override void On(in Trade e)
    {
        next.On(e);
        events.OnNext(e);
    }

    public override void On(in Correction e)
    {
        next.On(e);
        if (e.What == CorrectionKind.Bust)
        {
            events.OnNext(e);
        }
    }

    public override void On(in OrderAccepted e) => next.On(e);

    public override void On(in OrderCancelled e) => next.On(e);

    private protected override void OnAny<T>(in T e) => e.SendTo(next);
}
