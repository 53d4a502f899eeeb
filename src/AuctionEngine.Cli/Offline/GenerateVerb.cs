using System.CommandLine;
using AuctionEngine.Analysis.Generating;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal sealed class GenerateVerb(Terminal terminal)
{
    /// <summary>An order brings about two rows, and lines are counted in 32 bits.</summary>
    private const long MaxOrders = 1_000_000_000;

    private const int MaxDays = 10_000;

    private readonly Option<int> symbols = SharedOptions.Parsed(
        "--symbols", "N", "How many symbols to list", text => (int)SharedOptions.WholeNumber(text, 1, Limits.Symbols));

    private readonly Option<long> orders = SharedOptions.Parsed(
        "--orders",
        "N",
        "How many new orders to write each day; cancels and quotes come on top",
        text => SharedOptions.WholeNumber(text, 0, MaxOrders));

    private readonly Option<int?> days = SharedOptions.Parsed<int?>(
        "--days",
        "N",
        "How many trading days, each starting from the closes of the one before",
        text => (int)SharedOptions.WholeNumber(text, 1, MaxDays));

    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<Rulebook?> rulebook = SharedOptions.Rulebook();
    private readonly Option<long?> seed = SharedOptions.Seed(
        "Which day to make; the same arguments give the same bytes");
    private readonly Option<bool> options = new("--options")
    {
        Description = "Make a day in option series, with directed flow",
    };

    public static Verb Create(Terminal terminal)
    {
        var generate = new GenerateVerb(terminal);
        generate.symbols.DefaultValueFactory = _ => 20;
        generate.orders.DefaultValueFactory = _ => 10_000;
        generate.date.Description = "The first day, which the rows' times then name";
        var verb = new Verb(
            "generate",
            "Write a made-up but realistic scenario.",
            "generate --symbols 100 --orders 50000 --seed 7 > day.csv",
            "generate --rulebook us-2026 --days 5 --date 2026-03-02 > week.csv")
        {
            generate.symbols, generate.orders, generate.seed, generate.options, generate.rulebook, generate.days,
            generate.date,
        };
        verb.SetAction(generate.Run);
        return verb;
    }

    private void Run(ParseResult parsed)
    {
        var plan = PlanOf(parsed);
        var each = parsed.GetValue(orders);
        var total = each * plan.Days;
        if (total > MaxOrders)
        {
            throw new UsageException($"--orders times --days is more than {TextTable.Number(MaxOrders)}.");
        }

        Script? script = null;
        using var progress = terminal.OutputIsTerminal
            ? null
            : new Progress(
                terminal, () => $"Wrote {TextTable.Number(script?.Orders ?? 0)} of {TextTable.Count(total, "order")}");
        if (parsed.GetValue(options))
        {
            OptionDay.Write(
                terminal.Output,
                parsed.GetValue(symbols),
                each,
                parsed.GetValue(seed) ?? 0,
                started => script = started);
        }
        else
        {
            StockDay.Write(
                terminal.Output,
                parsed.GetValue(symbols),
                each,
                parsed.GetValue(seed) ?? 0,
                started => script = started,
                plan);
        }
    }

    private DayPlan PlanOf(ParseResult parsed)
    {
        var plan = new DayPlan
        {
            Rulebook = parsed.GetValue(rulebook),
            FirstDate = parsed.GetValue(date),
            Days = parsed.GetValue(days) ?? 1,
        };
        if (parsed.GetValue(options) && plan != new DayPlan())
        {
            throw new UsageException(
                "--options makes one day with no date, so it does not go with --rulebook, --days or --date.");
        }

        return plan.Fault() is { } fault ? throw new UsageException(fault) : plan;
    }
}
