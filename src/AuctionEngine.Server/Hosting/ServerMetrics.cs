using System.Diagnostics.Metrics;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Services;
using OpenTelemetry.Metrics;

namespace AuctionEngine.Server.Hosting;

/// <summary>The figures at <c>/metrics</c>.</summary>
internal sealed class ServerMetrics : SequencerMonitor, IDisposable
{
    private static readonly InstrumentAdvice<double> Buckets = new()
    {
        HistogramBucketBoundaries = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
    };

    // Meters are found by name throughout a process, which may hold several servers.
    private readonly Meter meter = new($"AuctionEngine.{Guid.NewGuid():N}");
    private readonly Histogram<double> acknowledgements;
    private readonly Histogram<double> flushes;
    private readonly Histogram<double> lateness;
    private long applied;
    private long rejected;
    private long journaled;
    private long failedSnapshots;

    public ServerMetrics()
    {
        acknowledgements = Seconds("acknowledgement", "From a request or a batch reaching the sequencer to its answer.");
        flushes = Seconds("flush", "The time to make one group commit durable.");
        lateness = Seconds("auction_lateness", "From an auction falling due to its being published, in real time.");
        meter.CreateObservableCounter("auction_engine.commands", () => applied, description: "Commands applied since this process began, the clock's included.");
        meter.CreateObservableCounter("auction_engine.rejections", () => rejected, description: "Those of them that broke a rule.");
        meter.CreateObservableCounter("auction_engine.journal", () => journaled, "By", "Bytes written to the journal.");
        meter.CreateObservableCounter(
            "auction_engine.snapshot_failures",
            () => failedSnapshots,
            description: "Snapshots that could not be stored.");
    }

    public void Export(MeterProviderBuilder provider) => provider.AddMeter(meter.Name).AddPrometheusExporter(exporter =>
        (exporter.ScrapeResponseCacheDurationMilliseconds, exporter.ScopeInfoEnabled, exporter.TargetInfoEnabled) = (0, false, false));

    public void Observe(ExchangeServer server, Streams streams)
    {
        var (sequencer, connections) = (server.Sequencer, server.Connections);
        meter.CreateObservableGauge(
            "auction_engine.writer",
            () => IsRecovered() && sequencer.IsWriting ? 1 : 0,
            description: "1 while this server takes commands.");
        meter.CreateObservableGauge("auction_engine.queued_commands", () => sequencer.Queued, description: "Commands that wait for the sequencer.");
        meter.CreateObservableGauge(
            "auction_engine.feed_seq",
            () => IsRecovered() ? sequencer.Feed.Last : 0,
            description: "The last number on the feed.");
        meter.CreateObservableGauge(
            "auction_engine.connections", () => connections.Open, description: "Open connections, on all ports.");
        meter.CreateObservableCounter(
            "auction_engine.connections_turned_away",
            () => connections.TurnedAway,
            description: "Connections closed for want of room.");
        meter.CreateObservableCounter(
            "auction_engine.log_lines_dropped",
            () => server.Log.Dropped,
            description: "Lines of the log that could not be written.");
        meter.CreateObservableGauge("auction_engine.subscribers", () => streams.Subscribers, description: "Open streams of the feed and of reports.");
        meter.CreateObservableGauge("auction_engine.subscriber_lag_messages", () => streams.WorstLag, description: "How far behind the slowest of them is.");
        meter.CreateObservableCounter("auction_engine.subscribers_cut_off", () => streams.CutOff, description: "Streams ended because they were not read.");

        bool IsRecovered() => server.Recovered.IsCompletedSuccessfully;
    }

    public override void Flushed(TimeSpan took, int bytes)
    {
        flushes.Record(took.TotalSeconds);
        journaled += bytes;
    }

    public override void Applied(int commands, int rejections) => (applied, rejected) = (applied + commands, rejected + rejections);

    public override void SnapshotFailed() => failedSnapshots++;

    public override void Acknowledged(TimeSpan took, int count) => acknowledgements.Record(took.TotalSeconds);

    public override void AuctionRan(TimeSpan late) => lateness.Record(late.TotalSeconds);

    public void Dispose() => meter.Dispose();

    private Histogram<double> Seconds(string name, string description) => meter.CreateHistogram($"auction_engine.{name}", "s", description, tags: null, Buckets);
}
