using System.Reflection;
using System.Text.RegularExpressions;
using Xunit.Sdk;

namespace AuctionEngine.Tests;

/// <summary>Ties the numbered rules of the docs to the tests in this folder.</summary>
public partial class EveryRuleTests
{
    private static readonly string[] Tested =
    [
        .. typeof(EveryRuleTests).Assembly.GetTypes()
            .SelectMany(type => type.GetMethods())
            .Where(method => method.GetCustomAttribute<FactAttribute>() is { Skip: null })
            .SelectMany(method => method.GetCustomAttributes<RuleAttribute>())
            .Select(rule => rule.Number),
    ];

    private static readonly string[] Documented =
    [
        .. RulesOf("docs/rules.md"),
        .. RulesOf("docs/present-day.md"),
        .. RulesOf("docs/options.md").Select(number => $"options {number}"),
    ];

    [Fact]
    public void Every_numbered_rule_has_a_test() => Assert.Empty(Documented.Except(Tested));

    [Fact]
    public void Every_test_names_a_rule_that_the_docs_have() => Assert.Empty(Tested.Except(Documented));

    [Theory]
    [InlineData("=> trade price=10.01")]
    [InlineData("=> no trade")]
    [InlineData("=> trade price=10.00\n=> trade price=10.00")]
    [InlineData("=> trade\nbuy b2 0 10.00")]
    public void A_transcript_fails_on_a_wrong_an_extra_a_missing_or_an_unshown_event(string ending) =>
        Assert.Throws<TrueException>(() => Transcript.Check($"""
            10:00 list 10.00
                  sell s1 100 10.00
                  buy b1 100 10.00
            {ending}
            """));

    /// <summary>A rule starts with its number in bold. A section with none numbers its rules as a list.</summary>
    private static IEnumerable<string> RulesOf(string page)
    {
        foreach (var section in File.ReadAllText(Repository.PathOf(page)).Split("\n## "))
        {
            var numbers = BoldNumber().Matches(section).Select(match => match.Value).ToList();
            if (numbers.Count == 0 && char.IsAsciiDigit(section[0]))
            {
                var heading = section[..section.IndexOf('.', StringComparison.Ordinal)];
                numbers.AddRange(ListNumber().Matches(section).Select(match => $"{heading}.{match.Value}"));
            }

            foreach (var number in numbers)
            {
                yield return number;
            }
        }
    }

    [GeneratedRegex(@"(?<=^\*\*)\d+\.\d+", RegexOptions.Multiline)]
    private static partial Regex BoldNumber();

    [GeneratedRegex(@"(?<=\n)\d+(?=\. )")]
    private static partial Regex ListNumber();
}
