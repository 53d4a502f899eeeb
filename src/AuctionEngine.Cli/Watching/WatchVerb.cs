using System.CommandLine;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Services;

namespace AuctionEngine.Cli;

internal sealed class WatchVerb(Terminal terminal)
{
    private static readonly string[] FeedKinds = [.. FeedFilter.FeedKinds.Select(kind => kind.Word())];
    private static readonly string[] QuoteKinds = [.. FeedFilter.QuoteKinds.Select(kind => kind.Word())];

    private readonly Connection connection = new(terminal, hasCsv: true);
    private readonly Argument<string[]> symbols = new("SYMBOL")
    {
        Description = "The symbols; none means all",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]?> events = SharedOptions.Parsed<string[]?>(
        "--events", "a,b", "Show only these kinds of event, such as auction,official; top or trade means --quotes",
        ParseKinds);

    private readonly Option<bool> skipEmpty = SkipEmpty();
    private readonly Option<bool> quotes = new("--quotes")
    {
        Description = "Show the best bid and offer and the trades, in place of the feed",
    };
    private readonly Option<ulong> from = Connection.From();
    private readonly Option<string?> since = new("--since")
    {
        HelpName = "T",
        Description = "Start at this time, on the server's date unless one is given",
    };
    private readonly Option<string?> until = new("--until")
    {
        HelpName = "T",
        Description = "Stop once everything up to this time of the exchange has been shown",
    };

    public static Verb Create(Terminal terminal)
    {
        var watch = new WatchVerb(terminal);
        var verb = new Verb(
            "watch",
            "Subscribe to the feed: a live table on a terminal, and otherwise or with a filter a line for each message.",
            "watch ZVZZT",
            "watch --from 1 --format jsonl --until 16:00",
            "watch --since 15:55 --events update,auction --skip-empty --format csv",
            "watch ZVZZT --quotes")
        {
            watch.symbols, watch.events, watch.skipEmpty, watch.quotes, watch.from, watch.since, watch.until,
        };
        return watch.connection.Calls(watch.connection.AddTo(verb), watch.RunAsync);
    }

    public static Option<bool> SkipEmpty() =>
        new("--skip-empty") { Description = "Leave out updates that have no shares" };

    public static string Symbol(string text) =>
        text is ['-', '-', ..] ? throw new UsageException($"'{text}' is not an option of this command.")
        : Names.IsSymbol(text.ToUpperInvariant()) ? text.ToUpperInvariant()
        : throw new UsageException($"'{text}' is not a symbol: {Names.SymbolRule}.");

    private static string[] ParseKinds(string text) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries)
            .Select(word => SharedOptions.OneOf(word, [.. FeedKinds.Union(QuoteKinds)]))];

    private static async Task<MarketTime?> TimeAsync(ServerCall call, Option<string?> option) =>
        call.Parsed.GetValue(option) is { } text ? ClockVerb.Parse(text, (await ClockVerb.NowAsync(call)).Date) : null;

    private async Task RunAsync(ServerCall call)
    {
        var parsed = call.Parsed;
        var kinds = parsed.GetValue(events) ?? [];
        var showsQuotes = parsed.GetValue(quotes) || kinds.Except(FeedKinds).Any();
        if (showsQuotes && kinds.Except(QuoteKinds).FirstOrDefault() is { } stray)
        {
            throw new UsageException(
                $"--events: {stray} is on the feed, and the quotes and trades are a stream of their own. Run a watch for each.");
        }

        if (showsQuotes && parsed.GetValue(from) > 1)
        {
            throw new UsageException(
                "--from: the quotes are numbered afresh after a restart, so only 1 is taken. Try --since.");
        }

        var options = new FeedOptions
        {
            Symbols = [.. (parsed.GetValue(symbols) ?? []).Select(Symbol)],
            Events = kinds,
            SkipEmptyUpdates = parsed.GetValue(skipEmpty),
            FromSeq = parsed.GetValue(from),
            Since = (await TimeAsync(call, since))?.ToWire(),
        };
        var watch = new FeedWatch(terminal, parsed.GetRequiredValue(connection.Format))
        {
            Until = await TimeAsync(call, until),
            ShowsQuotes = showsQuotes,
        };
        await watch.RunAsync(call.Client, options, call.Cancellation);
    }
}
