using System.CommandLine;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>The arguments with which <c>audit</c> and <c>report</c> name a scenario and say how to play it.</summary>
internal sealed class JudgedScenario(Terminal terminal)
{
    private readonly Argument<string[]> files = SharedOptions.Files("Scenario files, which are merged by time");
    private readonly Option<string> format = SharedOptions.Format("text", "jsonl");
    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<long?> seed = SharedOptions.Seed();
    private readonly Option<Rulebook?> rulebook = SharedOptions.Rulebook();

    public void AddTo(Verb verb)
    {
        verb.Add(files);
        Array.ForEach<Option>([format, date, seed, rulebook], verb.Add);
    }

    public bool WantsJsonl(ParseResult parsed) => parsed.GetValue(format) == "jsonl";

    /// <summary>Hands a new exchange and the scenario's commands to a judge, and shows progress while it works.</summary>
    public T Play<T>(ParseResult parsed, Func<Exchange, IEnumerable<Command>, T> judge)
    {
        using var scenario = terminal.OpenScenario(parsed.GetRequiredValue(files), parsed.GetValue(date));
        var exchange = new Exchange(new EventLog(), parsed.GetValue(rulebook) ?? scenario.Rulebook, parsed.GetValue(seed) ?? scenario.Seed ?? 0);
        using var progress = Progress.Of(terminal, exchange);
        return judge(exchange, Step.CommandsOf(scenario, exchange.Rulebook));
    }
}
