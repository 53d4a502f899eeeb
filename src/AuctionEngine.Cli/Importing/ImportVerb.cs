using AuctionEngine.Protocols.Importing;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal static class ImportVerb
{
    private static readonly string[] Formats = [.. Enum.GetValues<VenueFormat>().Select(format => format.Word())];

    public static Verb Create(Terminal terminal)
    {
        var files = SharedOptions.Files("Market data: plain, gzip or zstd. Several files are merged by time");
        var from = SharedOptions.Parsed("--from", string.Join('|', Formats), "The format of the files", FormatOf);
        var symbols = SharedOptions.Parsed<string[]?>(
            "--symbols", "A,B", "The stocks to keep; by default all", SymbolsOf);
        var closes = SharedOptions.Parsed<Dictionary<string, Price>?>(
            "--previous-close",
            "P|SYMBOL=P,...",
            "What to list stocks at; by default one of their first prices",
            ClosesOf);
        var date = SharedOptions.Date();
        date.Description = "The files' date, if they and their names give none. Of mbo, the one day to keep";
        from.Required = true;
        var verb = new Verb(
            "import",
            "Turn an exchange's market data into a scenario.",
            "import 01302020.NASDAQ_ITCH50.gz --from itch --symbols AAPL --previous-close 324.34 > day.csv",
            "import mbo.dbn.zst imbalance.dbn.zst statistics.dbn.zst --from mbo > day.csv")
        {
            files, from, symbols, date, closes,
        };
        verb.SetAction(parsed =>
        {
            var options = new ImportOptions(parsed.GetValue(from), ScenarioReader.DefaultDate)
            {
                Symbols = parsed.GetValue(symbols) is [_, ..] named ? named : null,
                Date = parsed.GetValue(date),
                PreviousCloses = parsed.GetValue(closes) ?? [],
            };
            Import(terminal, parsed.GetRequiredValue(files), options);
        });
        return verb;
    }

    private static void Import(Terminal terminal, string[] paths, ImportOptions options)
    {
        if (paths.Distinct().Count() < paths.Length)
        {
            throw new UsageException("Name each file only once.");
        }

        var context = new ImportContext(options, terminal.Warn);
        var inputs = new List<MarketDataInput>();
        try
        {
            foreach (var path in paths)
            {
                var (stream, name) = terminal.Open(path);
                inputs.Add(new(stream, name, terminal.Warn));
            }

            Write(terminal, context, inputs.ConvertAll(input => input.Begin()));
        }
        catch (ImportException problem)
        {
            throw new UsageException(problem.Message, problem);
        }
        finally
        {
            inputs.ForEach(input => input.Dispose());
        }

        ImportSummary.Write(terminal.Error, context.Counts);
    }

    private static void Write(Terminal terminal, ImportContext context, List<VenueFile> files)
    {
        using var progress = terminal.OutputIsTerminal
            ? null
            : new Progress(terminal, () => $"Read {TextTable.Count(context.Counts.Messages, "message")}");
        Column[] columns =
        [
            Column.Time, Column.Action, Column.Symbol, Column.Id, Column.Member, Column.Side, Column.Type,
            Column.Tif, Column.Qty, Column.Price, Column.Flags,
            Column.Of(CommandFields.Seconds), Column.Of(CommandFields.Auction), Column.Note,
        ];

        // It is not flushed after a failure, so a file of the wrong format leaves no output.
        var writer = new ScenarioWriter(terminal.Output, columns, clockTimes: false);
        writer.WriteSettings(seed: 0, context.Rulebook);
        Importer.Run(context, files, writer.Write);
        writer.Flush();
    }

    private static VenueFormat FormatOf(string text) =>
        (VenueFormat)Array.IndexOf(Formats, SharedOptions.OneOf(text, Formats));

    private static string[] SymbolsOf(string text) => [.. text.Split(',').Select(SymbolOf).Distinct()];

    private static string SymbolOf(string text) =>
        VenueSymbols.NameOf(text.ToUpperInvariant()) is var name && Names.IsSymbol(name, Names.MaxStockLength)
            ? name
            : throw new FormatException($"'{text}' is not a stock's symbol, which is 1 to 8 of A-Z 0-9 . - +.");

    private static Dictionary<string, Price> ClosesOf(string text)
    {
        var closes = new Dictionary<string, Price>();
        foreach (var item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            var parts = item.Split('=', 2, StringSplitOptions.TrimEntries);
            var symbol = parts.Length == 2 ? SymbolOf(parts[0]) : Command.AllSymbols;
            if (!Price.TryParse(parts[^1], out var price) || !price.IsInRange)
            {
                throw new FormatException(
                    $"'{item}' is not a price such as 324.34, or a symbol's such as AAPL=324.34.");
            }

            if (!closes.TryAdd(symbol, price))
            {
                throw new FormatException(
                    $"'{item}' gives a second price for the same stocks. Write SYMBOL=P, and no commas in a price.");
            }
        }

        return closes;
    }
}
