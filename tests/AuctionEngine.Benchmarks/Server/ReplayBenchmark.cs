using AuctionEngine.Analysis.Generating;
using AuctionEngine.Cli;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios;
using AuctionEngine.Server;
using AuctionEngine.Server.Gateways;
using AuctionEngine.Server.Hosting;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging.Abstractions;

namespace AuctionEngine.Benchmarks;

/// <summary>Recovering a generated day from its journal, with no snapshot, against <c>run</c> on the same day.</summary>
internal sealed class ReplayBenchmark : IToolCodeBenchmark
{
    private const string Until = "16:30";

    public string Name => "replay";

    public Task RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory("auction-engine-");
        try
        {
            Compare(Path.Combine(folder.FullName, "day.csv"), new JournalPlace.Folder(Path.Combine(folder.FullName, "journal")));
            return Task.CompletedTask;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Compare(string day, JournalPlace place)
    {
        using (var file = File.Create(day))
        {
            StockDay.Write(file, symbols: 200, orders: 500_000, seed: 1);
        }

        var options = new ServerOptions().Sequencer with { ManualClock = true };
        var commands = Recover(place, options with { Scenario = () => Rows(day), Start = TimeOnly.Parse(Until, System.Globalization.CultureInfo.InvariantCulture) });
        var seconds = Measure.Medians(
            5,
            () => Measure.Seconds(() => Run(day, "text")),
            () => Measure.Seconds(() => Run(day, "jsonl")),
            () => Measure.Seconds(() => Measure.Require(Recover(place, options) == commands, "The replay did not give every command.")));
        Measure.Print("run, which keeps only a summary", Math.Round(commands / seconds[0]), "commands a second");
        Measure.Print("run --format jsonl, which writes every event", Math.Round(commands / seconds[1]), "commands a second");
        Measure.Print("replay, which rebuilds the feed and every report", Math.Round(commands / seconds[2]), "commands a second");
        Measure.PrintRatio("replay / run", seconds[0] / seconds[2], "none");
        Measure.PrintRatio("replay / run --format jsonl", seconds[1] / seconds[2], "none");
    }

    private static void Run(string day, string format) =>
        Measure.Require(Tool.Run(["run", day, "--until", Until, "--format", format], new(Stream.Null, Stream.Null, Stream.Null)) == 0, "run failed.");

    /// <summary>Starts as a server does, and then lets go of the journal as a crash does, which leaves no snapshot.</summary>
    private static long Recover(JournalPlace place, SequencerOptions options)
    {
        // Every server has these observers, even with no gateway.
        var routes = new RouteBoard();
        options = options with { Observers = [routes, .. ((IServerExtension)new UnansweredRoutes(routes)).Prepare(new(), NullLoggerFactory.Instance)] };
        using var loop = new SequencerLoop(place.OpenToWrite(Console.WriteLine), new(options.MaxQueued), options);
        loop.Recover();
        return loop.State.Commands;
    }

    private static IEnumerable<Command> Rows(string day)
    {
        using var reader = new ScenarioReader(File.OpenRead(day), day);
        while (reader.TryRead(out var row))
        {
            yield return row;
        }
    }
}
