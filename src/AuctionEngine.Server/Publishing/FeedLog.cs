using System.Buffers;
using System.Reactive.Linq;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>Turns a public event into the bytes that every subscriber is sent.</summary>
internal interface IFeedEncoder
{
    void Encode(long sequence, IExchangeEvent e, IBufferWriter<byte> to);
}

/// <summary>A public event with its sequence number.</summary>
internal readonly record struct FeedItem(long Sequence, IExchangeEvent Event);

/// <summary>The messages that still describe a symbol, oldest first, and its place in listing order.</summary>
internal sealed record SymbolSnapshot(string Symbol, int Place, FeedItem[] Latest);

/// <summary>What a subscriber would know after message <paramref name="Sequence"/>, with the symbols in listing order.</summary>
internal sealed record FeedSnapshot(string RunId, long Sequence, MarketTime Time, IReadOnlyList<SymbolSnapshot> Symbols);

/// <summary>A run's public feed: each event numbered, encoded once, and held for subscribers to read at their own pace.</summary>
internal sealed class FeedLog(string runId, Func<MarketTime> now) : MessageLog(runId, bySymbol: true)
{
    private readonly FeedSummary summary = new();

    /// <summary>Feeds the log from a stream of public events. Rx has no back pressure, so the pipeline ends here and subscribers pull.</summary>
    public void Record(IObservable<IExchangeEvent> events, IFeedEncoder encoder)
    {
        var message = new ByteWriter();
        events
            .Select(e => new FeedItem(Written + 1, e))
            .Do(summary.Add)
            .Subscribe(item =>
            {
                message.Length = 0;
                encoder.Encode(item.Sequence, item.Event, message);
                Append(message.Written, item.Event.Time, item.Event.Symbol);
            });
    }

    /// <summary>
    /// A stretch of the symbols that are named, or of all. Call it in a query, where the feed stands still.
    /// </summary>
    public FeedSnapshot TakeSnapshot(
        IReadOnlyCollection<string>? named = null, int from = 0, int take = int.MaxValue) =>
        new(RunId, Last, now(), summary.Copy(named ?? [], from, take));

    public override void Save(BinaryWriter to)
    {
        base.Save(to);
        summary.Save(to);
    }

    public override void Load(BinaryReader from)
    {
        base.Load(from);
        summary.Load(from);
    }
}
