using System.CommandLine;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal sealed class RunVerb(Terminal terminal)
{
    private readonly Argument<string[]> files = SharedOptions.Files("Scenario files, which are merged by time");
    private readonly Option<string> format = SharedOptions.Format(Array.ConvertAll(RunFormats.All, entry => entry.Name));
    private readonly Option<EventKind[]?> events = SharedOptions.Parsed<EventKind[]?>(
        "--events",
        "a,b",
        "Write only these kinds of event, such as auction,trade; top is written only if named",
        ParseKinds);
    private readonly Option<string[]?> columns = SharedOptions.Parsed<string[]?>(
        "--columns",
        "a,b",
        "Write only these columns of CSV or Parquet, in this order",
        text => text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries));

    private readonly Option<string[]> profit = new("--profit")
    {
        HelpName = "MEMBER",
        Description = "In place of events, write this member's position, profit and slippage; it may be repeated",
    };

    private readonly Option<string?> until = new("--until") { HelpName = "T", Description = "Stop the clock at this time, which is on the first day unless it gives a date" };
    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<long?> seed = SharedOptions.Seed();
    private readonly Option<Rulebook?> rulebook = SharedOptions.Rulebook();
    private readonly Option<bool> strict = SharedOptions.Strict();

    public static Verb Create(Terminal terminal)
    {
        var run = new RunVerb(terminal);
        var verb = new Verb("run", "Play a scenario on a simulated clock, to the end of its last day.", "run day.csv", "run day.csv --format jsonl --events auction,trade --until 09:30")
        {
            run.files, run.format, run.events, run.until, run.date, run.seed, run.rulebook, run.strict,
        };
        verb.Add(run.columns);
        verb.Add(run.profit);
        verb.SetAction(run.Run);
        return verb;
    }

    private static EventKind[] ParseKinds(string text) => Array.ConvertAll(
        text.Split(',', StringSplitOptions.TrimEntries),
        word => Vocabulary.TryParse(SharedOptions.OneOf(word, Vocabulary.Words<EventKind>()), out EventKind kind) ? kind : default);

    private RunOutput OpenOutput(ParseResult parsed, RunChoices choices)
    {
        var chosen = Array.Find(RunFormats.All, entry => entry.Name == parsed.GetValue(format))!;
        if (choices.Columns is not null && !chosen.HasColumns)
        {
            throw new UsageException("--columns needs --format csv or --format parquet.");
        }

        return parsed.GetValue(profit) is [_, ..] members
            ? new ProfitOutput(terminal, members, chosen.Name, choices)
            : chosen.Open(terminal, choices);
    }

    private static MarketTime ParseUntil(string text, MarketTime start) => TimeReader.ParseAlone(text, start.Date) switch
    {
        null => throw new UsageException($"--until: '{text}' is not {TimeReader.Expected}"),
        { } time when time < start => throw new UsageException($"--until: {time} is before the scenario starts, at {start}."),
        { } time when time > MarketTime.MaxValue || time.Date >= start.Date.AddDays(Limits.Days) =>
            throw new UsageException($"--until: {time} is more than {TextTable.Count(Limits.Days, "day")} after the scenario starts, which is the limit."),
        { } time => time,
    };

    /// <summary>
    /// Whether someone may take an auction's price or shares from the output, and not see that it was corrected.
    /// </summary>
    private static bool HidesCorrections(string? format, EventKind[]? kinds)
    {
        if (kinds is null)
        {
            return format is "csv" or "parquet";
        }

        return (kinds.Contains(EventKind.Official) || kinds.Contains(EventKind.Auction))
            && !kinds.Contains(EventKind.Correction);
    }

    private int Run(ParseResult parsed)
    {
        using var scenario = terminal.OpenScenario(parsed.GetRequiredValue(files), parsed.GetValue(date));
        var stop = parsed.GetValue(until) is { } text ? ParseUntil(text, scenario.Start) : (MarketTime?)null;
        var kinds = parsed.GetValue(events) is [_, ..] named ? named : null;
        var output = OpenOutput(
            parsed, new(kinds is not null, parsed.GetValue(columns) is [_, ..] names ? names : null));
        var code = ExitCode.Success;
        var sink = new EventFilter(output.Sink, kinds, fault =>
        {
            terminal.Complain($"ENGINE FAULT in {fault.Symbol} at {fault.Time}: {fault.Message} The symbol is halted. This is a bug; please report it with the scenario.");
            code = ExitCode.Failure;
        });
        var exchange = new Exchange(sink, parsed.GetValue(rulebook) ?? scenario.Rulebook, parsed.GetValue(seed) ?? scenario.Seed ?? 0);
        exchange.SendsTopOfBook = kinds?.Contains(EventKind.Top) == true;
        output.Attach(exchange);
        var complete = false;
        try
        {
            using var progress = output.Streams && terminal.OutputIsTerminal ? null : Progress.Of(terminal, exchange);
            output.Play(scenario, exchange, stop);
            complete = true;
        }
        finally
        {
            output.Finish(complete);
        }

        if (exchange.Now.Date == scenario.Start.Date && !new TradingCalendar(exchange.Rulebook).IsTradingDay(scenario.Start.Date))
        {
            terminal.Warn($"{scenario.Start.Date.Iso()} is not a trading day, so the exchange stayed closed.");
        }

        if (sink.Corrections > 0 && output is not ProfitOutput && HidesCorrections(parsed.GetValue(format), kinds))
        {
            terminal.Warn($"The desk made {TextTable.Count(sink.Corrections, "correction")}. "
                + "Events give prices and shares as they were first published; 'results' gives them as corrected.");
        }

        if (code == ExitCode.Success && sink.Rejections > 0 && parsed.GetValue(strict))
        {
            throw new RejectedException(
                $"There {(sink.Rejections == 1 ? "was" : "were")} {TextTable.Count(sink.Rejections, "rejection")}.");
        }

        return code;
    }
}
