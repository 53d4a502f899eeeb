using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace AuctionEngine.Cli.Tests;

/// <summary>Every command and code sample in the README and the docs is run by a test. docs/contributing.md gives the conventions.</summary>
public sealed partial class DocsTests(ITestOutputHelper output)
{
    private static readonly Lazy<string[]> TestedCode = new(() => [.. Checkout.Files("tests", "*.cs").Concat(Checkout.Files("samples", "*.cs")).Select(File.ReadAllText)]);

    public static TheoryData<string> AllPages => [.. Checkout.Pages];

    [Theory]
    [Pages(runnable: true)]
    [Pages(runnable: false)]
    public async Task A_pages_commands_do_what_it_says(string page)
    {
        using var runner = new PageRunner();
        foreach (var block in Checkout.BlocksOf(page))
        {
            var began = Stopwatch.GetTimestamp();
            var problem = await runner.RunAsync(block);
            output.WriteLine($"Line {block.Line} took {Stopwatch.GetElapsedTime(began).TotalSeconds:F1} s.");
            Assert.True(problem is null, $"{page}, line {block.Line}: {problem}");
        }
    }

    [Theory]
    [MemberData(nameof(AllPages))]
    public void Code_that_is_not_run_here_is_tested_elsewhere(string page)
    {
        foreach (var block in Checkout.BlocksOf(page))
        {
            if (block["run by"] is { } script)
            {
                var starts = Example().Matches(File.ReadAllText(Repository.PathOf(script))).Where(call => call.Groups["page"].Value == page).Select(call => call.Groups["start"].Value);
                Assert.All(block.Commands, command => Assert.True(
                    starts.Any(start => command.StartsWith(start, StringComparison.Ordinal)), $"{page}, line {block.Line}: {script} does not run '{command}'."));
            }
            else if (block.Language is "csharp" or "cs")
            {
                Assert.True(TestedCode.Value.Any(block.IsExcerptOf), $"{page}, line {block.Line}: this is not an excerpt of a file under tests/ or samples/.");
            }
        }
    }

    [Theory]
    [MemberData(nameof(AllPages))]
    public void Links_lead_to_files_that_exist(string page)
    {
        var path = Repository.PathOf(page);
        var links = RelativeLink().Matches(File.ReadAllText(path)).Select(link => link.Value);
        Assert.All(links, link => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, link)), $"{page} links to {link}, which does not exist."));
    }

    [Fact]
    public void Expected_output_must_appear_in_order()
    {
        var block = Assert.Single(CodeBlock.Parse("```sh\nseq 3\n```\n\n```text\none ... 1\n...\nthree   3\n```\n"));
        Assert.Null(block.FirstMissingLine("one is 1\ntwo 2\nthree 3\n"));
        Assert.Equal("three 3", block.FirstMissingLine("three 3\none is 1\n"));
        Assert.Equal("one ... 1", block.FirstMissingLine("one is 2\nthree 3\n"));
    }

    [Fact]
    public void An_excerpt_is_whole_lines_in_a_row()
    {
        const string Source = "class A\n{\n    int b;\n    int c;\n    int d;\n}\n";
        static CodeBlock Block(string code) => new(1, "csharp", code, []);
        Assert.True(Block("int b;\n// ...\nint d;\n").IsExcerptOf(Source));
        Assert.False(Block("int b;\nint d;\n").IsExcerptOf(Source));
        Assert.False(Block("int d;\n// ...\nint b;\n").IsExcerptOf(Source));
    }

    [GeneratedRegex(@"(?<=\]\()[\w./-]+(?=[#)])")]
    private static partial Regex RelativeLink();

    [GeneratedRegex(@"\bexample (?<page>\S+\.md) '(?<start>[^']+)'")]
    private static partial Regex Example();

    /// <summary>The pages whose programs are all installed, or else the others, which are shown as skipped.</summary>
    private sealed class PagesAttribute : DataAttribute
    {
        private readonly string[] pages;

        public PagesAttribute(bool runnable)
        {
            pages = [.. Checkout.Pages.Where(page => Missing(page).Any() != runnable)];
            Skip = runnable || pages.Length == 0 ? null : $"Not installed: {string.Join(", ", pages.SelectMany(Missing).Distinct())}.";
        }

        public override IEnumerable<object[]> GetData(MethodInfo testMethod) => pages.Select(page => new object[] { page });

        private static IEnumerable<string> Missing(string page) => Checkout.BlocksOf(page)
            .SelectMany(block => $"{(block.IsShell ? "bash" : "")} {block["needs"]}".Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
            .Where(program => Repository.FindProgram(program) is null);
    }
}
