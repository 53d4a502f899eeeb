using System.CommandLine;
using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Explain;

namespace AuctionEngine.Cli;

/// <summary><c>explain</c>: why an auction got its price, and why an order got its fill.</summary>
internal static class ExplainVerb
{
    public static Verb Create(Terminal terminal)
    {
        var files = SharedOptions.Files("The scenario; several files are merged by time");
        var symbol = SharedOptions.Parsed("--symbol", "S", "The symbol", text => text.Trim().ToUpperInvariant());
        var words = Vocabulary.Words<AuctionKind>();
        var auction = SharedOptions.Parsed("--auction", string.Join('|', words), "Which of its auctions", text => Enum.Parse<AuctionKind>(SharedOptions.OneOf(text, words), ignoreCase: true));
        var member = new Option<string?>("--member") { Description = "Whose order it is, where several members use the id", HelpName = "M" };
        var nth = SharedOptions.Parsed<int?>("--nth", "N", "Only the Nth of several days or halts", text => (int)SharedOptions.WholeNumber(text, 1, int.MaxValue));
        var (shared, date, seed, rulebook) = (new ExplainOptions(), SharedOptions.Date(), SharedOptions.Seed(), SharedOptions.Rulebook());
        symbol.Required = auction.Required = true;

        var verb = new Verb(
            "explain",
            "Say why an auction got its price, and why an order got its fill.",
            "explain samples/scenarios/closing-auction.csv --symbol ZVZZT --auction close",
            "explain samples/scenarios/closing-auction.csv --symbol ZVZZT --auction close --order hidden --html close.html")
        {
            files, symbol, auction, shared.Order, member, nth, shared.Html, date, seed, rulebook,
        };
        verb.SetAction(parsed =>
        {
            var question = new Question { Order = parsed.GetValue(shared.Order), Member = parsed.GetValue(member), Nth = parsed.GetValue(nth) };
            if (question is { Order: null, Member: not null })
            {
                throw new UsageException("--member says whose order it is, so it needs --order.");
            }

            using var scenario = terminal.OpenScenario(parsed.GetRequiredValue(files), parsed.GetValue(date));
            var id = new OrderId(question.Order);
            var rules = parsed.GetValue(rulebook) ?? scenario.Rulebook ?? Rulebook.Bats2011;
            var history = new SymbolHistory(parsed.GetRequiredValue(symbol), parsed.GetRequiredValue(auction), other => other == id, rules, parsed.GetValue(seed) ?? scenario.Seed ?? 0);
            using (new Progress(terminal, () => $"Playing {history.Exchange.Now.Date.Iso()} {history.Exchange.Now.ToClockString()}"))
            {
                ScenarioPlayer.PlayOverlapped(scenario, history.Exchange);
            }

            if (history.Events.FirstOrDefault(e => e is EngineFault) is EngineFault fault)
            {
                throw new FailureException($"ENGINE FAULT in {fault.Symbol} at {fault.Time}: {fault.Message} This is a bug; please report it with the scenario.");
            }

            shared.Answer(terminal, parsed, () => Explanation.Of(history, question));
        });
        return verb;
    }
}
