using System.Text.RegularExpressions;

namespace AuctionEngine.Model.Tests;

/// <summary>An example in the rules is a <c>csv</c> block and then an <c>events</c> block, which may name a rulebook.</summary>
public partial class RuleExampleTests
{
    private static readonly Rulebook[] Rulebooks = [Rulebook.Bats2012, Rulebook.Us2026];

    [Theory]
    [InlineData("docs/rules.md")]
    [InlineData("docs/options.md")]
    [InlineData("docs/present-day.md")]
    public void Every_example_gives_the_events_that_the_page_shows(string page)
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        var examples = Example().Matches(text);

        Assert.NotEmpty(examples);
        Assert.Equal(text.Split("```csv").Length - 1, examples.Count);
        Assert.All(examples, example =>
        {
            var name = example.Groups["rulebook"].Value;
            var script = Script.Parse(
                example.Groups["csv"].Value, Array.Find(Rulebooks, rulebook => rulebook.Name == name));
            EventText.AssertMatch(example.Groups["events"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries), script.PlayEngine());
            Assert.Null(Judge.AgainstModelAndAuditor(script));
        });
    }

    [Fact]
    public void The_rules_document_every_reason_for_a_repricing()
    {
        var text = File.ReadAllText(Repository.PathOf("docs/rules.md"));
        Assert.All(Vocabulary.Words<RepriceReason>(), word => Assert.Contains($"| `{word}` |", text, StringComparison.Ordinal));
    }

    [GeneratedRegex("```csv\n(?<csv>[^`]+)```\n+```events(?: (?<rulebook>[a-z0-9-]+))?\n(?<events>[^`]+)```")]
    private static partial Regex Example();
}
