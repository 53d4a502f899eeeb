using System.CommandLine;
using AuctionEngine.Client;
using AuctionEngine.Server;
using AuctionEngine.Server.Hosting;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Cli;

internal sealed class DemoVerb(Terminal terminal)
{
    private const double UsualSpeed = 15;

    private readonly Option<int?> port = NetworkFlags.Port();
    private readonly Option<double?> speed = ClockFlags.Speed($"How many times faster than real time the day runs (by default {UsualSpeed})");
    private readonly Option<string> format = SharedOptions.Format("text", "jsonl");
    private readonly Option<bool> exit = new("--exit")
    {
        Description = "Stop once the story's auction has printed, rather than keep the console up",
    };
    private readonly Option<DemoStory?> story = SharedOptions.Parsed<DemoStory?>(
        "--story", "close|pause|crash",
        "What happens: a close (the default), a limit up-limit down pause, or a circuit breaker", StoryNamed);

    public static Verb Create(Terminal terminal)
    {
        var demo = new DemoVerb(terminal);
        var verb = new Verb(
            "demo",
            "Start a server just before the close of a built-in day, or a pause or a crash, and show its feed.",
            "demo",
            "demo --story pause",
            "demo --speed 100 --exit")
        {
            demo.story, demo.port, demo.speed, demo.format, demo.exit,
        };
        verb.SetAction(demo.RunAsync);
        return verb;
    }

    private static DemoStory StoryNamed(string text)
    {
        var name = SharedOptions.OneOf(text, [.. DemoStory.All.Select(each => each.Name)]);
        return DemoStory.All.Single(each => each.Name == name);
    }

    /// <summary>A first try should not fail because something else has the usual port.</summary>
    private static int UsualPortIfFree(ServerOptions options)
    {
        try
        {
            Ports.Take(options.Host, NetworkFlags.DefaultPort).Dispose();
            return NetworkFlags.DefaultPort;
        }
        catch (IOException)
        {
            return 0;
        }
    }

    private Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var told = parsed.GetValue(story) ?? DemoStory.All[0];
        var options = new ServerOptions { Log = terminal.Error, LogLevel = LogLevel.Error };
        options = options with
        {
            Port = parsed.GetValue(port) ?? UsualPortIfFree(options),
            Sequencer = options.Sequencer with
            {
                Rulebook = told.Rulebook,
                Scenario = told.Rows,
                Start = told.Start,
                Speed = parsed.GetValue(speed) ?? UsualSpeed,
            },
        };
        return ServeVerb.ServeAsync(terminal, options, async server =>
        {
            var seconds = (told.ClimaxTime.TimeOfDay - told.Start).TotalSeconds / options.Sequencer.Speed;
            terminal.Error.WriteLine(
                $"{told.Climax} in {Scenarios.TextTable.Count((long)Math.Ceiling(seconds), "second")}.");
            terminal.Error.WriteLine($"The console is at {server.ConsoleUrl} until {(parsed.GetValue(exit) ? "then" : "you press Ctrl+C")}.");
            using var client = new ExchangeClient(server.GrpcUrl);
            var watch = new FeedWatch(terminal, parsed.GetRequiredValue(format))
            {
                Until = parsed.GetValue(exit) ? told.ClimaxTime : null,
            };
            await watch.RunAsync(client, new() { FromSeq = 1 }, cancellation);
        });
    }
}
