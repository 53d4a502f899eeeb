using System.Buffers;
using AuctionEngine.Server.Services;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>100 subscribers, each on its own connection, while 10,000 symbols' closing updates are made and published, against a bare server that has the same bytes ready.</summary>
internal sealed class FeedBenchmark : IToolCodeBenchmark
{
    private const int Subscribers = 100;
    private const int RoundsEach = 4;

    /// <summary>Subscribers read only a batch's numbers, or their parsing would be all that is measured.</summary>
    private static readonly Method<V1.SubscribeRequest, ulong[]> Subscribe = new(
        MethodType.ServerStreaming,
        V1.AuctionFeed.Descriptor.FullName,
        nameof(Subscribe),
        Marshallers.Create(request => request.ToByteArray(), V1.SubscribeRequest.Parser.ParseFrom),
        Marshallers.Create<ulong[]>((_, _) => throw new NotSupportedException(), context => [LastSeq(context.PayloadAsReadOnlySequence())]));

    public string Name => "feed";

    public Task RunAsync()
    {
        using var live = new LiveServer(manual: true);
        FeedDayBenchmark.List(live);
        FeedDayBenchmark.Order(live, At(15, 0), OrderType.Loc);
        live.AdvanceTo(At(15, 55));
        var (feed, sent) = (live.Server.Sequencer.Feed, new List<V1.FeedBatch>());
        using var bare = new BareServer(sent);
        var (toLive, toBare) = (Connect(live.Server.GrpcUrl), Connect(bare.Url));
        var (first, last) = (0L, 0L);
        var seconds = Measure.Medians(5, Live, Bare);
        Array.ForEach([.. toLive, .. toBare], channel => channel.Dispose());

        var messages = (double)(last - first + 1) * Subscribers;
        Measure.Print("a message", Math.Round(sent.Sum(batch => batch.EncodedMessages.Length) / (messages / Subscribers)), "bytes");
        Measure.Print("a bare server", Math.Round(messages / seconds[1]), "messages a second, in all");
        Measure.Print("the feed", Math.Round(messages / seconds[0]), "messages a second, in all");
        Measure.PrintRatio("feed / bare", seconds[1] / seconds[0], "at least 0.7");
        return Task.CompletedTask;

        double Live() => Measure.Seconds(() =>
        {
            (first, last) = (feed.Last + 1, feed.Last + (RoundsEach * FeedDayBenchmark.Symbols));
            var reading = ReadAsync(toLive, first, last);
            for (var round = 0; round < RoundsEach; round++)
            {
                live.AdvanceTo(live.Server.Sequencer.Now + TimeSpan.FromSeconds(5));
            }

            Measure.Require(feed.Last == last, "A round did not have an update for each symbol.");
            reading.Wait();
        });

        double Bare()
        {
            sent.Clear();
            for (var next = first; feed.Read(next, Streams.BatchBytes) is { Count: > 0 } batch; next += batch.Count)
            {
                sent.Add(new() { RunId = feed.RunId, Partition = 1, FirstSeq = (ulong)next, LastSeq = (ulong)(next + batch.Count - 1), EncodedMessages = batch.Bytes });
            }

            return Measure.Seconds(() => ReadAsync(toBare, first, last).Wait());
        }
    }

    private static GrpcChannel[] Connect(string url) =>
        [.. Enumerable.Range(0, Subscribers).Select(_ => GrpcChannel.ForAddress(url, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false, InitialHttp2StreamWindowSize = 1 << 20 } }))];

    private static Task ReadAsync(GrpcChannel[] channels, long first, long last) => Task.WhenAll(channels.Select(async channel =>
    {
        using var call = channel.CreateCallInvoker().AsyncServerStreamingCall(Subscribe, null, default, new() { FromSeq = (ulong)first });
        do
        {
            Measure.Require(await call.ResponseStream.MoveNext(), "A stream ended early.");
        }
        while (call.ResponseStream.Current[0] < (ulong)last);
    }));

    /// <summary>The numbers come before the messages.</summary>
    private static ulong LastSeq(ReadOnlySequence<byte> batch)
    {
        using var head = new CodedInputStream(batch.Slice(0, Math.Min(batch.Length, 64)).ToArray());
        while (WireFormat.GetTagFieldNumber(head.ReadTag()) != V1.FeedBatch.LastSeqFieldNumber)
        {
            head.SkipLastField();
        }

        return head.ReadUInt64();
    }
}
