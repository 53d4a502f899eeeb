using System.CommandLine;
using AuctionEngine.Analysis.Pilot;

namespace AuctionEngine.Cli;

internal static class ReportVerb
{
    public static Verb Create(Terminal terminal)
    {
        var scenario = new JudgedScenario(terminal);
        var directed = new Option<bool>("--directed") { Description = "The directed order pilot report: price improvement, spreads, depth and alerts", Required = true };
        var html = new Option<string?>("--html") { HelpName = "OUT", Description = "Also write the report to this file, as one page with charts" };
        var verb = new Verb("report", "Play a scenario, and report on its option series by day.", "report day.csv --directed --html pilot.html") { directed, html };
        scenario.AddTo(verb);
        verb.SetAction(parsed =>
        {
            if (!parsed.GetValue(directed))
            {
                throw new UsageException("Say which report you want: --directed.");
            }

            var days = scenario.Play(parsed, PilotReport.Of);
            if (parsed.GetValue(html) is { } path)
            {
                File.WriteAllText(path, PilotPage.Of(days).ToHtml());
            }

            if (scenario.WantsJsonl(parsed))
            {
                PilotJsonl.Write(days, terminal.Output);
            }
            else
            {
                terminal.Out.Write(PilotPage.Of(days).ToText());
            }
        });
        return verb;
    }
}
