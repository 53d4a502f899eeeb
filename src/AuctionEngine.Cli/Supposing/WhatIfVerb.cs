using System.CommandLine;
using AuctionEngine.Analysis.WhatIf;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary><c>what-if</c>: what one more order, or other rules, would have done to an auction.</summary>
internal sealed class WhatIfVerb(Terminal terminal)
{
    private const int MostComparisons = 24;

    private static readonly IReadOnlyList<string> Auctions = Vocabulary.Words<AuctionKind>();

    private readonly Argument<string[]> files = SharedOptions.Files("The scenario; several files are merged by time");
    private readonly Option<string> symbol = SharedOptions.Parsed(
        "--symbol", "S", "The symbol", text => text.Trim().ToUpperInvariant());
    private readonly Option<AuctionKind> auction = SharedOptions.Parsed(
        "--auction", string.Join('|', Auctions), "Which of its auctions",
        text => Enum.Parse<AuctionKind>(SharedOptions.OneOf(text, Auctions), ignoreCase: true));

    private readonly Option<int?> nth = SharedOptions.Parsed<int?>(
        "--nth",
        "N",
        "The Nth of several days or halts (by default the first)",
        text => (int)SharedOptions.WholeNumber(text, 1, int.MaxValue));

    private readonly Option<AddedOrder?> add = SharedOptions.Parsed<AddedOrder?>(
        "--add", "ORDER", "An order, such as \"buy 50000 moc\" or \"sell 200 loc 25.10\"", AddedOrder.Parse);

    private readonly Option<bool> sweep = new("--sweep")
    {
        Description = "Try the order, or a market buy, at many sizes, and find where the collar binds",
    };
    private readonly Option<PricingRules[]> rulebooks = SharedOptions.Parsed<PricingRules[]>(
        "--rulebook",
        "a,b",
        "Rulebooks or their files, to price the same book under",
        text => Each(text, name => new(name, RulebookFile.Load(name))));

    private readonly Option<PricingRules[]> priceRules = SharedOptions.Parsed<PricingRules[]>(
        "--rule", "a,b",
        $"Price rules to compare: {string.Join(", ", PriceRule.Named.Select(named => named.Name))}, or steps joined by +",
        text => Each(text, name => new(name, Rule: PriceRule.Parse(name.Replace('+', ' ')))));

    private readonly Option<string> format = SharedOptions.Format("text", "jsonl", "csv");
    private readonly Option<string?> html = new("--html")
    {
        HelpName = "OUT",
        Description = "Also write a self-contained page, with a chart of a sweep; - is standard output",
    };
    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<long?> seed = SharedOptions.Seed();

    public static Verb Create(Terminal terminal)
    {
        var whatIf = new WhatIfVerb(terminal);
        whatIf.symbol.Required = true;
        whatIf.auction.Required = true;
        var verb = new Verb(
            "what-if",
            "Say what one more order, or other rules, would have done to an auction.",
            "what-if day.csv --symbol ZVZZT --auction close --add \"buy 50000 moc\" --sweep --html impact.html",
            "what-if day.csv --symbol ZVZZT --auction close --rule bats,nasdaq,xetra")
        {
            whatIf.files, whatIf.symbol, whatIf.auction, whatIf.nth, whatIf.add, whatIf.sweep, whatIf.rulebooks,
            whatIf.priceRules,
            whatIf.format, whatIf.html, whatIf.date, whatIf.seed,
        };
        verb.SetAction(whatIf.Run);
        return verb;
    }

    private static PricingRules[] Each(string list, Func<string, PricingRules> parse) =>
        Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries), name => parse(name));

    /// <summary>Each rulebook with each price rule.</summary>
    private static PricingRules[] Combine(PricingRules[] books, PricingRules[] rules) => (books, rules) switch
    {
        ([], []) => [new("as played")],
        ([], _) => rules,
        (_, []) => books,
        _ => [.. books.SelectMany(
            book => rules.Select(rule => book with { Name = $"{book.Name}/{rule.Name}", Rule = rule.Rule }))],
    };

    private Question QuestionOf(ParseResult parsed)
    {
        var rules = Combine(parsed.GetValue(rulebooks) ?? [], parsed.GetValue(priceRules) ?? []);
        var question = new Question(parsed.GetRequiredValue(symbol), parsed.GetRequiredValue(auction), rules)
        {
            Order = parsed.GetValue(add),
            Sweeps = parsed.GetValue(sweep),
            Nth = parsed.GetValue(nth) ?? 1,
        };
        if (question.Tried is null && rules is [{ Rulebook: null, Rule: null }])
        {
            throw new UsageException("Say what is to differ, with --add, --sweep, --rulebook or --rule.");
        }

        return rules.Length <= MostComparisons
            ? question
            : throw new UsageException($"That is {rules.Length} sets of rules, and the limit is {MostComparisons}.");
    }

    private void Run(ParseResult parsed)
    {
        var question = QuestionOf(parsed);
        var chosenFormat = parsed.GetRequiredValue(format);
        if (chosenFormat != "text" && parsed.GetValue(html) == "-")
        {
            throw new UsageException($"--format {chosenFormat} and --html - cannot share standard output.");
        }

        var (fork, answers) = Ask(parsed, question);
        var page = new WhatIfPage(fork, answers).ToPage();
        if (parsed.GetValue(html) is { } path and not "-")
        {
            ExplainOptions.Save(path, page.ToHtml());
        }

        if (chosenFormat == "text")
        {
            terminal.Out.Write(parsed.GetValue(html) == "-" ? page.ToHtml() : page.ToText());
        }
        else
        {
            WhatIfRows.Write(chosenFormat, fork, answers, terminal.Output);
        }
    }

    private (Fork Fork, IReadOnlyList<Answer> Answers) Ask(ParseResult parsed, Question question)
    {
        using var scenario = terminal.OpenScenario(parsed.GetRequiredValue(files), parsed.GetValue(date));

        // One rulebook is the day's, as in every other command. Several must share one book, so they give way to
        // the scenario's own.
        var named = parsed.GetValue(rulebooks) ?? [];
        var rulebook = named is [var only] ? only.Rulebook : scenario.Rulebook ?? named.FirstOrDefault()?.Rulebook;
        var finder = new ForkFinder(question, rulebook, parsed.GetValue(seed)
            ?? scenario.Seed
            ?? 0, fault => throw new FailureException(
            $"ENGINE FAULT in {fault.Symbol} at {fault.Time}: {fault.Message} This is a bug; please report it with the scenario."));
        try
        {
            using var progress = Progress.Of(terminal, finder.Exchange);
            var fork = finder.Play(Step.CommandsOf(scenario, finder.Exchange.Rulebook));
            return (fork, Answer.AllOf(fork));
        }
        catch (NoAnswerException exception)
        {
            throw new UsageException(exception.Message, exception);
        }
    }
}
