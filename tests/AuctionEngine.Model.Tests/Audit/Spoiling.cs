using AuctionEngine.Analysis.Audit;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Model.Tests;

/// <summary>Spoils the record of a day that the auditor passes, and demands that a named check then fails.</summary>
internal static class Spoiling
{
    public static void Spoil<TEvent>(
        Script day, string check, Func<TEvent, bool> which, Func<TEvent, IExchangeEvent[]> change) =>
        AssertCaught(day, check, step => step with
        {
            Events = [.. step.Events.SelectMany(e => e is TEvent target && which(target) ? change(target) : [e])],
        });

    public static void SpoilCommand(
        Script day, string check, Func<Command, bool> which, Func<Command, Command> change) =>
        AssertCaught(day, check, step => which(step.Command) ? step with { Command = change(step.Command) } : step);

    public static void AssertCaught(Script day, string check, Func<Step, Step> spoil)
    {
        var steps = day.Steps();

        Assert.Empty(Auditor.Judge(steps, day.Rulebook));
        Assert.Contains(
            check, Auditor.Judge(steps.Select(spoil), day.Rulebook).Select(finding => finding.Check.Word()));
    }
}
