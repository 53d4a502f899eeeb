using System.Buffers;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using Google.Protobuf;

namespace AuctionEngine.Server.Services;

/// <summary>The numbers that a batch covers, and the engine's time when they were read.</summary>
internal readonly record struct Stretch(long First, long Last, MarketTime Time);

/// <summary>What a subscriber makes of a log.</summary>
internal interface ISubscription<out TBatch>
{
    MessageLog Log { get; }

    /// <summary>Whether anything that was read awaits <see cref="Take"/>.</summary>
    bool HasMessages { get; }

    /// <summary>Reads on from a number, keeps what the subscriber wants, and returns how many numbers that covered.</summary>
    int Read(long from);

    TBatch Take(Stretch stretch);
}

/// <summary>The feed for one subscriber, in the bytes that were encoded once for all.</summary>
/// <param name="feed">The log.</param>
/// <param name="partition">Its partition.</param>
/// <param name="filter">What is wanted.</param>
/// <param name="decoded">Whether batches need their messages as objects, as JSON does.</param>
internal sealed class FeedSubscription(FeedLog feed, int partition, FeedFilter filter, bool decoded)
    : ISubscription<V1.FeedBatch>
{
    private readonly ArrayBufferWriter<byte> filtered = new();
    private ReadOnlyMemory<byte> messages;

    public MessageLog Log => feed;

    public bool HasMessages => !messages.IsEmpty;

    public int Read(long from)
    {
        var batch = feed.Read(from, Streams.BatchBytes);
        messages = filter.TakesAll ? batch.Bytes : Filter(batch);
        return batch.Count;
    }

    public V1.FeedBatch Take(Stretch stretch)
    {
        var batch = new V1.FeedBatch { RunId = feed.RunId, Partition = (uint)partition, FirstSeq = (ulong)stretch.First, LastSeq = (ulong)stretch.Last, Time = stretch.Time.ToWire() };
        if (decoded)
        {
            batch.MergeFrom(messages.Span);
        }
        else
        {
            batch.EncodedMessages = messages;
        }

        messages = default;
        return batch;
    }

    private ReadOnlyMemory<byte> Filter(MessageBatch batch)
    {
        filtered.ResetWrittenCount();
        for (var i = 0; i < batch.Count; i++)
        {
            if (filter.Takes(batch, i))
            {
                filtered.Write(batch[i].Span);
            }
        }

        return filtered.WrittenMemory;
    }
}

/// <summary>One member's reports.</summary>
internal sealed class ReportSubscription(MemberReports log, int partition) : ISubscription<V1.ReportBatch>
{
    private MemberReport[] reports = [];

    public MessageLog Log => log;

    public bool HasMessages => reports.Length > 0;

    public int Read(long from) => (reports = log.Read(from, Streams.BatchBytes)).Length;

    public V1.ReportBatch Take(Stretch stretch) => new()
    {
        RunId = log.RunId,
        Partition = (uint)partition,
        FirstSeq = (ulong)stretch.First,
        LastSeq = (ulong)stretch.Last,
        Time = stretch.Time.ToWire(),
        Reports = { reports.Select(report => Reports.From(report.Event, report.Sequence)) },
    };
}
