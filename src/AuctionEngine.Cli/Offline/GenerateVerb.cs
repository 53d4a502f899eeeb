using System.CommandLine;
using AuctionEngine.Analysis.Generating;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal static class GenerateVerb
{
    /// <summary>An order brings about two rows, and lines are counted in 32 bits.</summary>
    private const long MaxOrders = 1_000_000_000;

    public static Verb Create(Terminal terminal)
    {
        var symbols = SharedOptions.Parsed("--symbols", "N", "How many symbols to list", text => (int)SharedOptions.WholeNumber(text, 1, Limits.Symbols));
        var orders = SharedOptions.Parsed("--orders", "N", "How many new orders to write; cancels and quotes come on top", text => SharedOptions.WholeNumber(text, 0, MaxOrders));
        var seed = SharedOptions.Seed("Which day to make; the same arguments give the same bytes");
        var options = new Option<bool>("--options") { Description = "Make a day in option series, with directed flow" };
        symbols.DefaultValueFactory = _ => 20;
        orders.DefaultValueFactory = _ => 10_000;
        var verb = new Verb("generate", "Write a made-up but realistic scenario.", "generate --symbols 100 --orders 50000 --seed 7 > day.csv") { symbols, orders, seed, options };
        verb.SetAction(parsed =>
        {
            var (total, script) = (parsed.GetValue(orders), (Script?)null);
            using var progress = terminal.OutputIsTerminal ? null : new Progress(terminal, () => $"Wrote {TextTable.Number(script?.Orders ?? 0)} of {TextTable.Count(total, "order")}");
            Action<Stream, int, long, long, Action<Script>> write = parsed.GetValue(options) ? OptionDay.Write : StockDay.Write;
            write(terminal.Output, parsed.GetValue(symbols), total, parsed.GetValue(seed) ?? 0, started => script = started);
        });
        return verb;
    }
}
