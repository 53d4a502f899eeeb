using System.CommandLine;

namespace AuctionEngine.Cli;

internal static class WatchVerb
{
    public static Verb Create(Terminal terminal)
    {
        var connection = new Connection(terminal);
        var symbols = new Argument<string[]>("SYMBOL") { Description = "The symbols; none means all", Arity = ArgumentArity.ZeroOrMore };
        var from = Connection.From();
        var until = new Option<string?>("--until") { HelpName = "T", Description = "Stop once everything up to this time of the exchange has been shown" };
        var verb = new Verb("watch", "Subscribe to the feed: a live table on a terminal, and otherwise a line for each message.", "watch ZVZZT", "watch --from 1 --format jsonl --until 16:00")
        {
            symbols, from, until,
        };
        return connection.Calls(connection.AddTo(verb), async call =>
        {
            string[] wanted = [.. (call.Parsed.GetValue(symbols) ?? []).Select(Symbol)];
            var watch = new FeedWatch(terminal, call.Parsed.GetRequiredValue(connection.Format))
            {
                Until = call.Parsed.GetValue(until) is { } text ? ClockVerb.Parse(text, (await ClockVerb.NowAsync(call)).Date) : null,
            };
            await watch.RunAsync(call.Client, new() { Symbols = wanted, FromSeq = call.Parsed.GetValue(from) }, call.Cancellation);
        });
    }

    private static string Symbol(string text) =>
        text is ['-', '-', ..] ? throw new UsageException($"'{text}' is not an option of this command.")
        : Names.IsSymbol(text.ToUpperInvariant()) ? text.ToUpperInvariant()
        : throw new UsageException($"'{text}' is not a symbol: {Names.SymbolRule}.");
}
