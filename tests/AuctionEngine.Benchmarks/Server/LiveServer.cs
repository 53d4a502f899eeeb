using System.Diagnostics;
using AuctionEngine.Cli;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Server;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Benchmarks;

/// <summary>The real server in this process, on loopback, with its journal in a temporary folder or on NATS, and no limit on a member's rate.</summary>
internal sealed class LiveServer : IDisposable
{
    public static readonly string[] Symbols = [.. Enumerable.Range(0, 100).Select(Workloads.SymbolOf)];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("auction-engine-");
    private readonly MorningClock clock = new();

    /// <param name="manual">Whether the clock is manual. Otherwise it runs from 10:00 on a trading day.</param>
    /// <param name="place">Where the journal is, if not in the folder.</param>
    /// <param name="rulebook">The rules, if not the default.</param>
    public LiveServer(bool manual = false, JournalPlace? place = null, Rulebook? rulebook = null)
    {
        var options = new ServerOptions { Limits = new() { OrderRate = int.MaxValue } };
        options = options with
        {
            Sequencer = options.Sequencer with
            {
                ManualClock = manual,
                Time = clock,
                Rulebook = rulebook ?? Rulebook.Bats2011,
            },
        };
        Server = ExchangeServer.StartAsync(options.WithJournal(place ?? new JournalPlace.Folder(folder.FullName))).GetAwaiter().GetResult();
        Client = new(Server.GrpcUrl);
    }

    public ExchangeServer Server { get; }

    public ExchangeClient Client { get; }

    /// <summary>What the running clock shows at this instant.</summary>
    public MarketTime Now => Google.Protobuf.WellKnownTypes.Timestamp.FromDateTimeOffset(clock.GetUtcNow()).ToCore();

    public long JournalBytes => folder.GetFiles().Sum(file => file.Length);

    public long SnapshotBytes => folder.GetFiles("*.snapshot").Sum(file => file.Length);

    /// <summary>Sends what <c>auction-engine bench</c> sends, on one stream, to any server.</summary>
    public static async Task<LoadResult> LoadAsync(ExchangeClient client, long commands, int largestBatch, double rate = double.PositiveInfinity, bool named = true)
    {
        using var stream = client.Orders.StreamOrders();
        var result = await new OrderLoad(Symbols, "BENCH", rate, commands) { LargestBatch = largestBatch, Named = named }.RunAsync(stream, CancellationToken.None);
        Measure.Require(result.Commands == commands && result.Rejected == 0, $"{result.Commands} of {commands} commands were answered. {result.FirstRejection}");
        return result;
    }

    /// <summary>The commands a second that a server answers when they come as fast as it takes them.</summary>
    public static double PeakRate(ExchangeClient client, LoadShape shape) =>
        shape.Commands / Measure.Seconds(() => Task.WaitAll(Enumerable.Range(0, shape.Streams).Select(_ => LoadAsync(client, shape.Commands / shape.Streams, shape.Batch, named: shape.Named))));

    /// <summary>Lists <see cref="Symbols"/>.</summary>
    public LiveServer Open()
    {
        Client.FindWriterAsync().GetAwaiter().GetResult();
        return Apply(Symbols.Select(symbol => Command.List(default, symbol, Workloads.Cents(10_000))));
    }

    /// <summary>Sets a scene, without going through gRPC.</summary>
    public LiveServer Apply(IEnumerable<Command> commands)
    {
        var answers = Server.Sequencer.SubmitAsync([.. commands.Select(command => new AuctionEngine.Server.Sequencing.Request(command))]).GetAwaiter().GetResult();
        var rejection = answers.Select(answer => answer.Event).OfType<CommandRejected>().Select(rejected => rejected.Message).FirstOrDefault();
        Measure.Require(rejection is null, $"The workload was rejected: {rejection}");
        return this;
    }

    public void AdvanceTo(MarketTime time) => Server.Sequencer.AdvanceToAsync(time).GetAwaiter().GetResult();

    public void Dispose()
    {
        Client.Dispose();
        Server.DisposeAsync().AsTask().GetAwaiter().GetResult();
        folder.Delete(recursive: true);
    }

    private sealed class MorningClock : TimeProvider
    {
        private readonly long started = Stopwatch.GetTimestamp();
        private readonly DateTimeOffset start = Workloads.At(10, 0).ToWire().ToDateTimeOffset();

        public override DateTimeOffset GetUtcNow() => start + Stopwatch.GetElapsedTime(started);
    }
}
