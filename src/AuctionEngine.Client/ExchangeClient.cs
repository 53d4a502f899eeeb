using System.Reactive.Linq;
using AuctionEngine.V1;
using Grpc.Core;

namespace AuctionEngine.Client;

/// <summary>A client of a live exchange. It finds each symbol's partition, fails over to a standby, and resumes streams with no gap and no repeat.</summary>
/// <remarks>
/// A command without a request id is given one, so that it is entered once however often it is retried. Failures are <see cref="RpcException"/>s.
/// One client serves any number of threads.
/// </remarks>
/// <example><code>
/// using var client = new ExchangeClient("http://127.0.0.1:50051");
/// client.Feed("ZVZZT").Subscribe(Console.WriteLine);
/// </code></example>
public sealed class ExchangeClient : IDisposable
{
    private readonly Cluster cluster;

    /// <summary>Makes a client of the servers at some addresses, or with none at the default one. It connects when first used.</summary>
    public ExchangeClient(params string[] addresses)
        : this(addresses is [] ? new ExchangeClientOptions() : new() { Addresses = addresses })
    {
    }

    /// <summary>Makes a client. An address that is no http or https URL, or that would expose the token, is an <see cref="ArgumentException"/>.</summary>
    public ExchangeClient(ExchangeClientOptions options)
        : this(new Cluster(options), null)
    {
    }

    private ExchangeClient(Cluster cluster, int? partition)
    {
        this.cluster = cluster;
        Partition = partition;
        Invoker = new RoutingInvoker(cluster, partition);
        Market = new(Invoker);
        Orders = new(Invoker);
        Desk = new(Invoker);
        MarketData = new(Invoker);
        Simulation = new(Invoker);
    }

    /// <summary>The one partition that this client talks to, if it came from <see cref="GetPartitionsAsync"/>.</summary>
    public int? Partition { get; }

    /// <summary>The public service, for snapshots and the list of symbols.</summary>
    public AuctionFeed.AuctionFeedClient Market { get; }

    /// <summary>The members' service.</summary>
    public OrderEntry.OrderEntryClient Orders { get; }

    /// <summary>The desk's service. A command for all symbols goes to every partition, and the answer is a rejection if any is.</summary>
    public ListingDesk.ListingDeskClient Desk { get; }

    /// <summary>The service for away quotes, tape trades and route results.</summary>
    public MarketData.MarketDataClient MarketData { get; }

    /// <summary>The service that moves a manual clock, and stages faults.</summary>
    public Simulation.SimulationClient Simulation { get; }

    internal RoutingInvoker Invoker { get; }

    /// <summary>The public feed from now on, for some symbols or with none for all.</summary>
    public IObservable<FeedMessage> Feed(params string[] symbols) => Feed(new FeedOptions { Symbols = symbols });

    /// <summary>The public feed. Each partition's messages keep their order. It fails with OUT_OF_RANGE rather than skip any.</summary>
    public IObservable<FeedMessage> Feed(FeedOptions options) => Flatten(FeedBatches(options), batch => batch.Messages);

    /// <summary>The feed as it arrives, with its snapshots, heartbeats and positions.</summary>
    public IObservable<FeedBatch> FeedBatches(FeedOptions options) => Merge(options, (invoker, from, cancellation) =>
        new AuctionFeed.AuctionFeedClient(invoker).Subscribe(
            RequestFor(options, from), cancellationToken: cancellation));

    /// <summary>The best displayed prices and the trades from now on, for some symbols or with none for all.</summary>
    public IObservable<FeedMessage> Quotes(params string[] symbols) => Quotes(new FeedOptions { Symbols = symbols });

    /// <summary>
    /// The best displayed prices and the trades. They resume on the same server, and fail with OUT_OF_RANGE once
    /// that has stopped.
    /// </summary>
    public IObservable<FeedMessage> Quotes(FeedOptions options) =>
        Flatten(QuoteBatches(options), batch => batch.Messages);

    /// <summary>The quotes and trades as they arrive, with their snapshots, heartbeats and positions.</summary>
    public IObservable<FeedBatch> QuoteBatches(FeedOptions options) => Merge(options, (invoker, from, cancellation) =>
        new AuctionFeed.AuctionFeedClient(invoker).SubscribeQuotes(
            RequestFor(options, from), cancellationToken: cancellation));

    /// <summary>A member's reports from now on. With a token, the member is that of its account.</summary>
    public IObservable<Report> Reports(string member) => Reports(member, new());

    /// <summary>A member's reports.</summary>
    public IObservable<Report> Reports(string member, StreamOptions options) => Flatten(ReportBatches(member, options), batch => batch.Reports);

    /// <summary>A member's reports as they arrive, with their heartbeats and positions.</summary>
    public IObservable<ReportBatch> ReportBatches(string member, StreamOptions options) => Merge(options, (invoker, from, cancellation) => new OrderEntry.OrderEntryClient(invoker).StreamReports(
        new() { Member = member, RunId = from.RunId, Partition = (uint)from.Partition, FromSeq = from.Seq },
        cancellationToken: cancellation));

    /// <summary>
    /// A client for each partition that the addresses reach. With more than one, use these for lists, two-way streams and the clock.
    /// They share this client's connections, and need no disposing.
    /// </summary>
    public async Task<IReadOnlyList<ExchangeClient>> GetPartitionsAsync(CancellationToken cancellation = default) =>
        Partition is null ? [.. (await cluster.FindPartitionsAsync(cancellation).ConfigureAwait(false)).Select(Of)] : [this];

    /// <summary>Finds the server that takes this partition's commands now, so that a two-way stream that is opened next goes to it.</summary>
    public async Task<ServerInfo> FindWriterAsync(CancellationToken cancellation = default) => await cluster.CallAsync(
        await Invoker.OnlyPartitionAsync(cancellation).ConfigureAwait(false),
        new(cancellationToken: cancellation),
        async (invoker, options) => await new AuctionFeed.AuctionFeedClient(invoker).GetInfoAsync(new(), options).ConfigureAwait(false) is { Writer: true } info
            ? info
            : throw new RpcException(new Status(StatusCode.Unavailable, "it is a standby"))).ConfigureAwait(false);

    /// <summary>Closes the connections. Streams that are still subscribed to complete.</summary>
    public void Dispose()
    {
        if (Partition is null)
        {
            cluster.Dispose();
        }
    }

    internal ExchangeClient Of(int partition) => new(cluster, partition);

    /// <summary>A client for each partition of the exchange, reached or not, so that a command for all of them fails where it is not carried out.</summary>
    internal async Task<IReadOnlyList<ExchangeClient>> GetEveryPartitionAsync(CancellationToken cancellation)
    {
        await cluster.ReachAsync(cancellation).ConfigureAwait(false);
        return [.. Enumerable.Range(1, cluster.PartitionCount).Select(Of)];
    }

    private static SubscribeRequest RequestFor(FeedOptions options, StreamPosition from) => new()
    {
        Symbols = { options.Symbols },
        Events = { options.Events },
        SkipEmptyUpdates = options.SkipEmptyUpdates,
        FromTime = options.Since,
        RunId = from.RunId,
        Partition = (uint)from.Partition,
        FromSeq = from.Seq,
        Snapshot = options.Snapshot && from.Seq == 0,
    };

    // SelectMany would do, but for a scheduler that it is free to use between the items of a batch.
    private static IObservable<T> Flatten<TBatch, T>(IObservable<TBatch> batches, Func<TBatch, IEnumerable<T>> items) => Observable.Create<T>(observer => batches.Subscribe(
        batch =>
        {
            foreach (var item in items(batch))
            {
                observer.OnNext(item);
            }
        },
        observer.OnError,
        observer.OnCompleted));

    private IObservable<TBatch> Merge<TBatch>(StreamOptions options, ResumingStream<TBatch>.Opener open)
        where TBatch : IBatch =>
        Observable.FromAsync(GetPartitionsAsync).SelectMany(partitions => partitions
            .Select(client => Observable.Create<TBatch>((observer, cancellation) =>
                new ResumingStream<TBatch>(cluster, client.Partition!.Value, options, open, observer).RunAsync(cancellation)))
            .Merge());
}
