using System.CommandLine;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Results;

namespace AuctionEngine.Cli;

/// <summary><c>results</c>: each symbol's day, from a scenario, a journal or a server.</summary>
internal sealed class ResultsVerb(Terminal terminal)
{
    private readonly Argument<string[]> files = SharedOptions.Files(
        "Scenario files; with none and no journal, a server is asked");
    private readonly Option<string> format = SharedOptions.Format(
        Array.ConvertAll(ResultFormats.All, entry => entry.Name));
    private readonly Option<DayChoice?> day = SharedOptions.Parsed<DayChoice?>(
        "--day", "YYYY-MM-DD|last|all", "Which trading day (by default a server's last, and otherwise all)",
        DayChoice.Parse);

    private readonly Option<string?> symbol = SharedOptions.Parsed<string?>(
        "--symbol", "S", "Only this symbol", text => text.ToUpperInvariant());
    private readonly Option<bool> bySize = new("--by-size")
    {
        Description = "Put the most auction shares first, in place of the alphabet",
    };
    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<long?> seed = SharedOptions.Seed();
    private readonly Option<Rulebook?> rulebook = SharedOptions.Rulebook();
    private readonly JournalFlags journal = new();
    private readonly Connection connection = new(terminal);

    public static Verb Create(Terminal terminal)
    {
        var results = new ResultsVerb(terminal);
        results.files.Arity = ArgumentArity.ZeroOrMore;
        var verb = new Verb(
            "results",
            "Give each symbol's official prices, auction shares, halts and pauses, as the desk corrected them.",
            "results day.csv",
            "results --day 2012-03-23 --format csv > closes.csv",
            "results --data exchange --symbol ZVZZT")
        {
            results.files, results.format, results.day, results.symbol, results.bySize, results.date, results.seed,
            results.rulebook,
        };
        results.journal.AddTo(verb);
        Array.ForEach(results.connection.Access, verb.Options.Add);
        verb.SetAction(results.RunAsync);
        return verb;
    }

    private static void Refuse(ParseResult parsed, Option[] options, string why)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} {why}");
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var paths = parsed.GetValue(files) ?? [];
        var place = journal.Place(parsed, terminal);
        if (paths.Length > 0 && place is not null)
        {
            throw new UsageException("Give scenario files or a journal, not both.");
        }

        if (paths.Length == 0)
        {
            Refuse(
                parsed,
                [date, seed, rulebook],
                "says how to play a scenario file. To choose the results of one day, use --day.");
        }

        if (paths.Length > 0 || place is not null)
        {
            Refuse(parsed, connection.Access, "is for a server, so it has no use with a file or a journal.");
            Write(parsed, place is null ? Play(parsed, paths) : Replay(parsed, place));
            return;
        }

        await connection.CallAsync(parsed, FetchAsync, cancellation);

        async Task FetchAsync(Client.ExchangeClient client)
        {
            var server = new ServerResults(client, terminal.Warn, cancellation);
            Write(parsed, await server.FetchAsync(parsed.GetValue(day) ?? DayChoice.Last, parsed.GetValue(symbol)));
        }
    }

    private List<SymbolResult> Play(ParseResult parsed, string[] paths)
    {
        using var scenario = terminal.OpenScenario(paths, parsed.GetValue(date));
        var rules = parsed.GetValue(rulebook) ?? scenario.Rulebook ?? Rulebook.Bats2011;
        return Gather(
            parsed,
            rules,
            parsed.GetValue(seed) ?? scenario.Seed ?? 0,
            exchange => ScenarioPlayer.PlayOverlapped(scenario, exchange));
    }

    private List<SymbolResult> Replay(ParseResult parsed, JournalPlace place)
    {
        var history = ExportVerb.Check(place, terminal);
        using var stored = place.OpenToRead();
        return Gather(parsed, history.Settings.Rulebook, history.Settings.Seed, exchange =>
        {
            foreach (var entry in history.Entries(stored))
            {
                exchange.Apply(entry.Command);
            }
        });
    }

    private List<SymbolResult> Gather(ParseResult parsed, Rulebook rules, long runSeed, Action<Exchange> play)
    {
        var results = new DailyResults(rules);
        var faults = new List<EngineFault>();
        var exchange = new Exchange(new EventFilter(results, kinds: null, faults.Add), rules, runSeed);
        using (Progress.Of(terminal, exchange))
        {
            play(exchange);
        }

        foreach (var fault in faults)
        {
            terminal.Warn(
                $"ENGINE FAULT in {fault.Symbol} at {fault.Time}: {fault.Message} The symbol was halted. This is a bug; please report it.");
        }

        var only = parsed.GetValue(symbol);
        var days = (parsed.GetValue(day) ?? DayChoice.All).Among([.. results.Dates], exchange.Now.Date);
        return [.. days.SelectMany(each => results.Of(each)).Where(row => only is null || row.Symbol == only)];
    }

    private void Write(ParseResult parsed, List<SymbolResult> rows)
    {
        var isBySize = parsed.GetValue(bySize);
        var sorted = rows
            .OrderBy(row => row.Date)
            .ThenByDescending(row => isBySize ? row.AuctionShares : 0)
            .ThenBy(row => row.Symbol, StringComparer.Ordinal);
        var chosen = Array.Find(ResultFormats.All, entry => entry.Name == parsed.GetValue(format))!;
        chosen.Write([.. sorted], chosen.IsBinary ? terminal.BinaryOutput(chosen.Name) : terminal.Output);
    }
}
