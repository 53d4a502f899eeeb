using System.Text;
using AuctionEngine.Rulebooks;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>
/// Reads a reset's fields in full, so that a bad one changes nothing. They are text, and never name a file.
/// </summary>
internal sealed class ResetReader(SequencerOptions options)
{
    public List<string> Warnings { get; } = [];

    public RunChanges Read(V1.ResetRequest request)
    {
        var changes = new RunChanges
        {
            Date = TimeFields.Date(request.Date),
            Rulebook = request.Rulebook.Length > 0 ? ReadRulebook(request.Rulebook) : null,
            Seed = request.HasSeed ? request.Seed : null,
        };
        if (request.Scenario.Length > 0)
        {
            return WithScenario(changes, request.Scenario);
        }

        if (request.HasScenario)
        {
            return changes with { Scenario = () => [] };
        }

        return changes.Date is null || options.Scenario is null
            ? changes
            : throw Fields.Invalid(
                "date", "a scenario with it, or an empty one, since the server's own has its dates already");
    }

    private static Rulebook ReadRulebook(string text)
    {
        if (!text.Contains('{', StringComparison.Ordinal))
        {
            return RulebookJson.Named(text)
                ?? throw Fields.Invalid(
                    "rulebook",
                    $"one of {string.Join(", ", RulebookJson.BuiltInNames)}, or the text of a rulebook's JSON");
        }

        try
        {
            return RulebookJson.Parse(text);
        }
        catch (FormatException problem)
        {
            throw Invalid($"rulebook: {problem.Message}");
        }
    }

    private static RpcException Invalid(string message) => new(new Status(StatusCode.InvalidArgument, message));

    private RunChanges WithScenario(RunChanges changes, string text)
    {
        try
        {
            using var reader = new ScenarioReader(
                new MemoryStream(Encoding.UTF8.GetBytes(text)), "scenario", changes.Date ?? options.Date, Warnings.Add);
            var held = new HeldScenario(reader);
            if (changes.Date is { } date && date != reader.Start.Date)
            {
                throw Fields.Invalid("date", $"none or {reader.Start.Date.Iso()}, on which the scenario begins");
            }

            var rules = changes.Rulebook ?? reader.Rulebook;
            var end = reader.StopTime(rules ?? Rulebook.Bats2011);
            return changes with
            {
                Rulebook = rules,
                Seed = changes.Seed ?? reader.Seed,
                Scenario = () => held.Rows(end),
            };
        }
        catch (ScenarioException problem)
        {
            throw Invalid(problem.Message);
        }
    }
}
