using System.Text.Json.Nodes;
using AuctionEngine.Analysis.Audit;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal static class AuditVerb
{
    public static Verb Create(Terminal terminal)
    {
        var scenario = new JudgedScenario(terminal);
        var verb = new Verb("audit", "Play a scenario, and check from its commands and events alone that no rule was broken.", "audit day.csv");
        scenario.AddTo(verb);
        verb.SetAction(parsed =>
        {
            var (events, trades, auctions) = (0L, 0L, 0L);
            var findings = scenario.Play(parsed, (exchange, commands) => Auditor.Judge(Step.Play(exchange, commands).Select(Count), exchange.Rulebook));
            var judged = $"{TextTable.Count(events, "event")}, with {TextTable.Count(trades, "trade")} and {TextTable.Count(auctions, "auction")}";
            return Print(terminal, findings, judged, scenario.WantsJsonl(parsed));

            Step Count(Step step)
            {
                events += step.Events.Count;
                trades += step.Events.Count(e => e is Trade);
                auctions += step.Events.Count(e => e is AuctionResult);
                return step;
            }
        });
        return verb;
    }

    /// <summary>Prints the verdict, and gives the exit code.</summary>
    public static int Print(Terminal terminal, List<Finding> findings, string judged, bool jsonl)
    {
        foreach (var (time, symbol, check, message) in findings)
        {
            terminal.Out.WriteLine(jsonl
                ? new JsonObject { ["time"] = time.ToString(), ["symbol"] = symbol, ["check"] = check.Word(), ["message"] = message }.ToJsonString()
                : SafeText.ForTerminal($"{time} {symbol} {check.Word()}: {message}"));
        }

        (jsonl ? terminal.Error : terminal.Out).WriteLine(
            findings.Count == 0 ? $"Passed: no rule was broken in {judged}." : $"Failed: {TextTable.Count(findings.Count, "finding")} in {judged}.");
        return findings.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }
}
