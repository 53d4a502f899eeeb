using System.CommandLine;
using AuctionEngine.Rulebooks;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal static class RulebookVerb
{
    public static Verb Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME")
        {
            Description = "bats-2011, bats-2012, us-2026, or a rulebook file to check and complete",
            DefaultValueFactory = _ => Rulebook.Bats2011.Name,
        };
        var verb = new Verb("rulebook", "Print a rulebook as JSON, to edit and pass to --rulebook.", "rulebook bats-2012 > mine.json") { name };
        verb.SetAction(parsed => terminal.Out.WriteLine(RulebookJson.Write(Load(parsed.GetRequiredValue(name)))));
        return verb;
    }

    private static Rulebook Load(string name)
    {
        try
        {
            return RulebookFile.Load(name);
        }
        catch (FormatException exception)
        {
            throw new UsageException(exception.Message, exception);
        }
    }
}
