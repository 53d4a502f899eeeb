using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using AuctionEngine.Client;
using AuctionEngine.Rulebooks;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace AuctionEngine.Cli;

internal sealed class ClockVerb(Terminal terminal)
{
    private const double LongestSeconds = 1e9;

    private readonly Argument<string?> time = new("TIME")
    {
        Description = "Move a manual clock to this time, on its own date unless one is given",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<TimeSpan?> by = SharedOptions.Parsed<TimeSpan?>(
        "--by", "LENGTH", "Move it on by so long, such as 90s, 5m or 1.5h", text => ParseLength(text));
    private readonly Option<bool> nextUpdate = new("--next-update")
    {
        Description = "Move it to the feed's next update, or to the end of the day if there is none",
    };
    private readonly Option<string[]> symbols = new("--symbol")
    {
        HelpName = "SYMBOL",
        Description = "With --next-update, a symbol whose updates count; by default all do",
    };
    private readonly Option<bool> skipEmpty = WatchVerb.SkipEmpty();
    private readonly Option<bool> reset = new("--reset")
    {
        Description = "First make a server with a manual clock forget everything, and start a new run",
    };
    private readonly Option<string?> scenario = new("--scenario")
    {
        HelpName = "FILE",
        Description = "With --reset, a scenario for the new run; - is standard input",
    };
    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<Rulebook?> rulebook = SharedOptions.Rulebook();
    private readonly Option<long?> seed = SharedOptions.Seed("With --reset, what an IPO's random period is drawn from");

    public static Verb Create(Terminal terminal)
    {
        var clock = new ClockVerb(terminal);
        clock.date.Description = "With --reset, the new run's first day";
        clock.rulebook.Description = "With --reset, the new run's rules: a built-in name or a JSON file";
        var verb = new Verb(
            "clock",
            "Show a server's time, or move its manual clock.",
            "clock",
            "clock 16:00",
            "clock --by 5m",
            "clock --next-update",
            "clock --reset --rulebook us-2026 --scenario day.csv")
        {
            clock.time, clock.by, clock.nextUpdate, clock.symbols, clock.skipEmpty, clock.reset, clock.scenario,
            clock.date, clock.rulebook, clock.seed,
        };
        var connection = new Connection(terminal);
        return connection.Calls(connection.AddTo(verb), clock.RunAsync);
    }

    /// <summary>The time of a server, or of the first of its partitions.</summary>
    public static async Task<MarketTime> NowAsync(ServerCall call) => (await call.Client.Market.GetInfoAsync(new(), cancellationToken: call.Cancellation)).Time.ToCore();

    public static MarketTime Parse(string text, DateOnly day) => TimeReader.ParseAlone(text, day) ?? throw new UsageException($"'{text}' is not {TimeReader.Expected}");

    private static TimeSpan ParseLength(string text)
    {
        var (number, unit) = text switch
        {
            [.. var hours, 'h'] => (hours, TimeSpan.FromHours(1)),
            [.. var minutes, 'm'] => (minutes, TimeSpan.FromMinutes(1)),
            [.. var milliseconds, 'm', 's'] => (milliseconds, TimeSpan.FromMilliseconds(1)),
            [.. var seconds, 's'] => (seconds, TimeSpan.FromSeconds(1)),
            _ => (text, TimeSpan.FromSeconds(1)),
        };
        return double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
            && count * unit.TotalSeconds <= LongestSeconds
            ? count * unit
            : throw new FormatException($"'{text}' is not a length of time such as 250ms, 90s, 5m or 1.5h.");
    }

    private static void RequireWith(ParseResult parsed, Option<bool> needed, params Option[] options)
    {
        if (!parsed.GetValue(needed)
            && Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
        {
            throw new UsageException($"{stray.Name} needs {needed.Name}.");
        }
    }

    private async Task RunAsync(ServerCall call)
    {
        var parsed = call.Parsed;
        Check(parsed);
        var newRun = parsed.GetValue(reset) ? NewRun(parsed) : null;
        var partitions = await call.Client.GetPartitionsAsync(call.Cancellation);
        if (parsed.GetValue(nextUpdate) && partitions.Count > 1)
        {
            throw new UsageException(
                "--next-update would leave the partitions' clocks apart. Give one partition's --server, and then move the others to its time.");
        }

        foreach (var partition in partitions)
        {
            if (newRun is not null)
            {
                var begun = await partition.Simulation.ResetAsync(newRun, cancellationToken: call.Cancellation);
                begun.Warnings.ToList().ForEach(terminal.Warn);
            }

            await MoveAsync(call, partition);
        }
    }

    private void Check(ParseResult parsed)
    {
        RequireWith(parsed, reset, scenario, date, rulebook, seed);
        RequireWith(parsed, nextUpdate, symbols, skipEmpty);
        bool[] targets =
        [
            parsed.GetValue(time) is not null, parsed.GetValue(by) is not null, parsed.GetValue(nextUpdate),
        ];
        if (targets.Count(isGiven => isGiven) > 1)
        {
            throw new UsageException("Give only one of TIME, --by and --next-update.");
        }

        // A time that is no time must be refused before a reset has been made.
        if (parsed.GetValue(time) is { } text)
        {
            Parse(text, ScenarioReader.DefaultDate);
        }
    }

    private V1.ResetRequest NewRun(ParseResult parsed)
    {
        var request = new V1.ResetRequest
        {
            Date = parsed.GetValue(date)?.Iso() ?? "",
            Rulebook = parsed.GetValue(rulebook) is { } rules ? RulebookJson.Write(rules, indented: false) : "",
        };
        return request
            .With(parsed.GetValue(seed), (m, number) => m.Seed = number)
            .With(parsed.GetValue(scenario) is { } path ? ReadScenario(path) : null, (m, text) => m.Scenario = text);
    }

    private string ReadScenario(string path)
    {
        using var reader = new StreamReader(terminal.Open(path).Stream);
        var text = new char[Server.Access.Limits.MessageBytes];
        var length = reader.ReadBlock(text);
        if (length == text.Length)
        {
            throw new UsageException(
                $"{path}: a reset takes a scenario of under 1 MiB. Give a larger one to serve --scenario.");
        }

        return text.AsSpan(0, length).Contains('\uFFFD')
            ? throw new UsageException($"{path}: a reset takes a scenario as UTF-8 text. Unpack or convert it first.")
            : new(text, 0, length);
    }

    private async Task MoveAsync(ServerCall call, ExchangeClient partition)
    {
        var info = await partition.Market.GetInfoAsync(new(), cancellationToken: call.Cancellation);
        var target = Target(call.Parsed, info.Time.ToCore().Date);
        var now = target is null
            ? new V1.SimulationTime { Time = info.Time, RunId = info.RunId, LastSeq = info.LastSeq }
            : await partition.Simulation.AdvanceToAsync(target, cancellationToken: call.Cancellation);
        var fields = new JsonObject
        {
            ["run_id"] = now.RunId,
            ["partition"] = info.Partition,
            ["last_seq"] = now.LastSeq,
        };
        if (target is { NextUpdate: true })
        {
            fields["at_update"] = now.AtUpdate;
        }

        call.Results.Line(now.Time, "clock", "", fields);
    }

    private V1.AdvanceToRequest? Target(ParseResult parsed, DateOnly today)
    {
        if (parsed.GetValue(time) is { } text)
        {
            return new() { Time = Parse(text, today).ToWire() };
        }

        if (parsed.GetValue(by) is { } length)
        {
            return new() { Duration = Duration.FromTimeSpan(length) };
        }

        var wanted = (parsed.GetValue(symbols) ?? []).Select(WatchVerb.Symbol);
        return parsed.GetValue(nextUpdate)
            ? new() { NextUpdate = true, Symbols = { wanted }, SkipEmptyUpdates = parsed.GetValue(skipEmpty) }
            : null;
    }
}
