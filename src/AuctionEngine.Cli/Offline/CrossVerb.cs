using System.CommandLine;
using AuctionEngine.Pricing;
using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Explain;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Cli;

internal sealed class CrossVerb(Terminal terminal)
{
    private readonly Argument<string> file = SharedOptions.File(
        "Orders, with the columns side, qty and price, and optionally symbol, action, id, type, tif and display");
    private readonly Option<BySymbol<Price>> reference = SharedOptions.Parsed(
        "--reference",
        "P",
        "The price that breaks a tie; or one for each symbol, as SYMBOL=P,...",
        text => new BySymbol<Price>(text, ParsePrice));

    private readonly Option<BySymbol<PriceRange>> collar = SharedOptions.Parsed(
        "--collar",
        "LOW:HIGH",
        "The lowest and highest price allowed; or SYMBOL=LOW:HIGH,...",
        text => new BySymbol<PriceRange>(text, ParseCollar));

    private readonly Option<PriceRule?> rule = SharedOptions.Parsed<PriceRule?>(
        "--rule",
        "NAME_OR_STEPS",
        $"How to choose among the prices that match the most: {string.Join(", ", PriceRule.Named.Select(named => named.Name))}, or steps with commas between",
        PriceRule.Parse);

    private readonly Option<Price?> tick = SharedOptions.Parsed<Price?>(
        "--tick", "P", "One tick for all prices (by default 0.01, and 0.0001 under 1.00)", text => ParsePrice(text));

    private readonly Option<string> format = SharedOptions.Format("text", "jsonl");
    private readonly Option<bool> explain = new("--explain") { Description = "Say why the auction gets its price; --order and --html imply this" };
    private readonly ExplainOptions explaining = new();

    public static Verb Create(Terminal terminal)
    {
        var cross = new CrossVerb(terminal);
        cross.reference.Required = true;
        var verb = new Verb(
            "cross",
            "Run one auction for each symbol in a plain list of orders.",
            "cross orders.csv --reference 10.00",
            "cross orders.csv --reference 10.00 --collar 9.00:11.00 --format jsonl",
            "cross orders.csv --reference 200 --rule xetra --tick 1",
            "cross basket.csv --reference AAA=20.00,BBB=55.00")
        {
            cross.file, cross.reference, cross.collar, cross.rule, cross.tick, cross.format, cross.explain,
            cross.explaining.Order, cross.explaining.Html,
        };
        verb.SetAction(cross.Run);
        return verb;
    }

    private static Price ParsePrice(string text) => Price.TryParse(text.Trim().TrimStart('$'), out var price) && price.IsInRange
        ? price
        : throw new FormatException($"'{text}' is not a price from {Price.MinValue} to {Price.MaxValue}, with at most four decimals.");

    private static PriceRange ParseCollar(string text) => text.Split(':') is [var low, var high]
        && new PriceRange(ParsePrice(low), ParsePrice(high)) is var range
        && range.Low <= range.High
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

        var crosses = WithTerms(Read(path), parsed);
        if (explains)
        {
            var name = path == "-" ? "standard input" : Path.GetFileName(path);
            explaining.Answer(terminal, parsed, () => Explain(crosses, name, order));
        }
        else if (jsonl)
        {
            using var writer = new JsonlEventWriter(terminal.Output);
            crosses.ForEach(cross => cross.Run(writer));
        }
        else
        {
            foreach (var cross in crosses)
            {
                var summary = new CrossSummary();
                cross.Run(summary);
                summary.WriteTo(terminal.Out);
            }
        }
    }

    /// <summary>One page, with a part for each symbol, or for each that has the order.</summary>
    private static Page Explain(List<Cross> crosses, string file, string? order)
    {
        var analyses = crosses.ConvertAll(cross => (cross.Auction.Symbol, Analysis: cross.Analyze()));
        var told = analyses.FindAll(each => order is null || each.Analysis.Orders.Any(entry => entry.Id == order));
        if (told.Count == 0 || crosses.Count == 1)
        {
            return Explanation.Of(analyses[0].Analysis, file, order);
        }

        var parts = told.SelectMany(
            each => Explanation.Of(each.Analysis, file, order).Blocks.Prepend(new Heading(each.Symbol)));
        return new($"Auctions of {file}", [.. parts]);
    }

    private IReadOnlyList<CallAuction> Read(string path)
    {
        var (stream, name) = terminal.Open(path);
        var list = new OrderList(name, terminal.Warn);
        var count = 0L;
        using (stream)
        {
            using var progress = new Progress(terminal, () => $"Read {TextTable.Count(count, "row")}");
            using var ahead = new ReadAhead<OrderListRow>(new OrderListReader(stream, name, terminal.Warn).TryRead);
            for (var batch = ahead.Next(); !batch.IsEmpty; batch = ahead.Next())
            {
                foreach (ref readonly var row in batch)
                {
                    list.Play(row);
                }

                count += batch.Length;
            }
        }

        return list.Auctions;
    }

    /// <summary>Gives every auction its terms before any runs, so that a missing one prints nothing.</summary>
    private List<Cross> WithTerms(IReadOnlyList<CallAuction> auctions, ParseResult parsed)
    {
        foreach (var auction in auctions)
        {
            auction.Rule = parsed.GetValue(rule) ?? PriceRule.Bats;
            auction.Tick = parsed.GetValue(tick);
        }

        var references = parsed.GetRequiredValue(reference);
        var collars = parsed.GetValue(collar);
        var crosses = auctions
            .Select(auction => new Cross(
                auction,
                references.For(auction.Symbol) ?? throw NoReference(auction.Symbol),
                collars?.For(auction.Symbol)))
            .ToList();
        var strays = references.Symbols
            .Union(collars?.Symbols ?? [])
            .Except(auctions.Select(auction => auction.Symbol))
            .ToList();
        if (strays.Count > 0)
        {
            var more = strays.Count > 1 ? FormattableString.Invariant($", nor for {strays.Count - 1} more") : "";
            terminal.Warn($"The file has no orders for {SafeText.Quote(strays[0])}, which an option names{more}.");
        }

        return crosses;
    }

    private static UsageException NoReference(string symbol) => new(symbol.Length > 0
        ? $"--reference has no price for {SafeText.Quote(symbol)}. Add it, or give one price for all."
        : "--reference names symbols, but the file has none. Give one price.");

    private sealed record Cross(CallAuction Auction, Price Reference, PriceRange? Collar)
    {
        public void Run(EventSink sink) => Auction.Run(Reference, Collar, sink);

        public AuctionAnalysis Analyze() => Auction.Analyze(Reference, Collar);
    }
}
