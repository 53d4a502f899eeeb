using System.CommandLine;
using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Explain;

namespace AuctionEngine.Cli;

internal sealed class CrossVerb(Terminal terminal)
{
    private readonly Argument<string> file = SharedOptions.File("Orders, with the columns side, qty and price, and optionally id and display");
    private readonly Option<Price> reference = SharedOptions.Parsed("--reference", "P", "The price that breaks a tie", ParsePrice);
    private readonly Option<PriceRange?> collar = SharedOptions.Parsed("--collar", "LOW:HIGH", "The lowest and highest price allowed", ParseCollar);
    private readonly Option<string> format = SharedOptions.Format("text", "jsonl");
    private readonly Option<bool> explain = new("--explain") { Description = "Say why the auction gets its price; --order and --html imply this" };
    private readonly ExplainOptions explaining = new();

    public static Verb Create(Terminal terminal)
    {
        var cross = new CrossVerb(terminal);
        cross.reference.Required = true;
        var verb = new Verb("cross", "Run one auction over a plain list of orders.", "cross orders.csv --reference 10.00", "cross orders.csv --reference 10.00 --collar 9.00:11.00 --format jsonl")
        {
            cross.file, cross.reference, cross.collar, cross.format, cross.explain, cross.explaining.Order, cross.explaining.Html,
        };
        verb.SetAction(cross.Run);
        return verb;
    }

    private static Price ParsePrice(string text) => Price.TryParse(text.Trim().TrimStart('$'), out var price) && price.IsInRange
        ? price
        : throw new FormatException($"'{text}' is not a price from {Price.MinValue} to {Price.MaxValue}, with at most four decimals.");

    private static PriceRange? ParseCollar(string text) => text.Split(':') is [var low, var high] && new PriceRange(ParsePrice(low), ParsePrice(high)) is var range && range.Low <= range.High
        ? range
        : throw new FormatException($"'{text}' is not a low price and then a high one, such as 9.00:11.00.");

    private void Run(ParseResult parsed)
    {
        var (path, order, jsonl) = (parsed.GetRequiredValue(file), parsed.GetValue(explaining.Order), parsed.GetValue(format) == "jsonl");
        var explains = parsed.GetValue(explain) || order is not null || parsed.GetValue(explaining.Html) is not null;
        if (explains && jsonl)
        {
            throw new UsageException("An explanation is text, so it does not go with --format jsonl.");
        }

        var auction = Read(path);
        if (explains)
        {
            var name = path == "-" ? "standard input" : Path.GetFileName(path);
            explaining.Answer(terminal, parsed, () => Explanation.Of(auction.Analyze(parsed.GetValue(reference), parsed.GetValue(collar)), name, order));
        }
        else if (jsonl)
        {
            using var writer = new JsonlEventWriter(terminal.Output);
            auction.Run(parsed.GetValue(reference), parsed.GetValue(collar), writer);
        }
        else
        {
            var summary = new CrossSummary();
            auction.Run(parsed.GetValue(reference), parsed.GetValue(collar), summary);
            summary.WriteTo(terminal.Out);
        }
    }

    private CallAuction Read(string path)
    {
        var (stream, name) = terminal.Open(path);
        var (auction, count) = (new CallAuction(), 0L);
        using (stream)
        {
            using var progress = new Progress(terminal, () => $"Read {TextTable.Count(count, "order")}");
            using var ahead = new ReadAhead<ListedOrder>(new OrderListReader(stream, name, terminal.Warn).TryRead);
            for (var batch = ahead.Next(); !batch.IsEmpty; batch = ahead.Next())
            {
                foreach (ref readonly var order in batch)
                {
                    auction.Add(order.Id, order.Side, order.Quantity, order.Price, order.Display);
                }

                count += batch.Length;
            }
        }

        return auction;
    }
}
