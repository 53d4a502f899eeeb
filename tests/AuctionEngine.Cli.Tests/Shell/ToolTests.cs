using System.Diagnostics;
using System.Text;
using Microsoft.Extensions.Time.Testing;

namespace AuctionEngine.Cli.Tests;

public class ToolTests
{
    private static readonly string Sample = Repository.PathOf("samples/scenarios/ipo-auction.csv");

    public static TheoryData<string> VerbNames => [.. Verbs.All.Select(verb => verb.Name)];

    [Theory]
    [MemberData(nameof(VerbNames))]
    public void Every_command_has_help_with_an_example_and_a_line_in_the_manual(string verb)
    {
        Assert.Matches($"Examples?:\n  auction-engine {verb}", TestTool.Run(verb, "--help").Succeeded().Output);
        Assert.Contains($"| `{verb}", File.ReadAllText(Repository.PathOf("docs/cli.md")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("rnu day.csv", "Did you mean 'run'?")]
    [InlineData("run day.csv --fromat jsonl", "Did you mean '--format'?")]
    [InlineData("run day.csv --format json", "Did you mean 'jsonl'?")]
    [InlineData("run day.csv --events trades", "Did you mean 'trade'?")]
    [InlineData("run day.csv --rulebook bats-2013", "Did you mean 'bats-2011'?")]
    [InlineData("run nowhere.csv", "nowhere.csv: There is no such file.")]
    [InlineData("run .", "This is a folder")]
    [InlineData("cross orders.csv", "--reference")]
    [InlineData("cross orders.csv --reference 10 --collar 11:9", "a low price and then a high one")]
    [InlineData("generate --symbols 0", "from 1 to 100,000")]
    public void Bad_usage_is_one_line_and_exit_code_2(string line, string message)
    {
        var result = TestTool.Run(line.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, Assert.Single(result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Output_is_the_same_in_any_locale_and_zone()
    {
        var start = TestTool.StartInfo("run", Sample, "--format", "jsonl");
        (start.Environment["LC_ALL"], start.Environment["LANG"], start.Environment["TZ"]) = ("tr_TR.UTF-8", "de_DE.UTF-8", "Asia/Kathmandu");

        Assert.Equal(TestTool.Run("run", Sample, "--format", "jsonl").Output, (await TestTool.RunProcessAsync(start)).Succeeded().Output);
    }

    [Fact]
    public async Task A_closed_pipe_ends_the_work_quietly()
    {
        using var process = Process.Start(TestTool.StartInfo("generate", "--orders", "1000000000"))!;
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        using var stop = deadline.Token.Register(process.Kill);

        Assert.NotNull(await process.StandardOutput.ReadLineAsync());
        process.StandardOutput.Close();
        await process.WaitForExitAsync();

        Assert.Equal((0, ""), (process.ExitCode, await process.StandardError.ReadToEndAsync()));
    }

    [Theory]
    [InlineData(true, $"{Progress.EraseLine}Working{Progress.EraseLine}")]
    [InlineData(false, "")]
    public void Long_work_shows_progress_on_a_terminal_and_then_erases_it(bool onTerminal, string expected)
    {
        using var error = new MemoryStream();
        var clock = new FakeTimeProvider();
        using (new Progress(new(Stream.Null, Stream.Null, error) { ErrorIsTerminal = onTerminal }, () => "Working", clock))
        {
            clock.Advance(TimeSpan.FromMilliseconds(499));
            Assert.Equal(0, error.Length);
            clock.Advance(TimeSpan.FromMilliseconds(1));
        }

        Assert.Equal(expected, Encoding.UTF8.GetString(error.ToArray()));
    }
}
