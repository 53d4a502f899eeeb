using System.Security.Cryptography;
using System.Text.Json;

namespace AuctionEngine.Cli.Tests;

/// <summary><c>generate</c> with a rulebook, and over several days.</summary>
public class GenerateTests
{
    [Fact]
    public void The_arguments_of_release_1_give_its_bytes() => Assert.Equal(
        "8e70c0c6b31f61310f6b9c014ba001a2e809f3af331e8deb277f6a71bd8ff0b8",
        Convert.ToHexStringLower(SHA256.HashData(Generate("--orders 3000 --seed 7"))));

    [Fact]
    public void Under_us_2026_a_day_has_a_pause_each_way_and_a_collar_that_widens()
    {
        var day = Generate("--rulebook us-2026 --symbols 10 --orders 5000");

        var events = Play(day, "bands,status,extended,auction,rejected");

        Assert.Equal(["down", "up"], events["bands"].Select(e => Text(e, "limit_state")).OfType<string>().Distinct());
        Assert.Equal(2, events["status"].Count(e => Text(e, "reason") == "luld"));
        Assert.Equal(["collar"], events["extended"].Select(e => Text(e, "reason")));
        Assert.Equal(
            3, events["auction"].Count(e => Text(e, "auction") == "halt" && e.GetProperty("shares").GetInt64() > 0));
        Assert.InRange(events["rejected"].Count(), 0, 50);
        Assert.StartsWith("Passed", TestTool.Pipe(day, "audit", "-").Succeeded().Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bats-2011")]
    [InlineData("us-2026")]
    public void Days_skip_holidays_close_early_and_open_near_the_close_before(string rulebook)
    {
        var days = Generate($"--rulebook {rulebook} --symbols 4 --orders 2000 --days 3 --date 2026-11-25");

        var events = Play(days, "official,accepted,rejected");

        var officials = events["official"].Where(e => Text(e, "kind") != "ipo").ToList();
        Assert.Equal(
            ["2026-11-25T16:00", "2026-11-27T13:00", "2026-11-30T16:00"],
            officials.Where(e => Text(e, "kind") == "close").Select(e => Text(e, "time")![..16]).Distinct());
        Assert.InRange(events["accepted"].Count(), 5_950, 6_000);
        Assert.InRange(events["rejected"].Count(), 0, 100);

        var nights = officials.GroupBy(e => Text(e, "symbol"))
            .SelectMany(symbol => symbol.Zip(symbol.Skip(1)))
            .Where(pair => Text(pair.First, "kind") == "close")
            .Select(pair =>
                pair.Second.GetProperty("price").GetDecimal() / pair.First.GetProperty("price").GetDecimal())
            .ToList();
        Assert.Equal(8, nights.Count);
        Assert.All(nights, ratio => Assert.InRange(ratio, 0.99m, 1.01m));
    }

    [Theory]
    [InlineData("--date 2026-11-26", "2026-11-26 is not a trading day. The next is 2026-11-27.")]
    [InlineData("--date 2199-12-20 --days 30", "The calendar ends")]
    [InlineData("--days 0", "--days")]
    [InlineData("--days 2 --orders 1000000000", "--orders times --days")]
    [InlineData("--options --days 2", "does not go with")]
    public void Days_that_cannot_be_made_are_refused(string arguments, string error)
    {
        var result = TestTool.Run(["generate", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(error, result.Error, StringComparison.Ordinal);
    }

    private static byte[] Generate(string arguments) =>
        TestTool.Run(["generate", .. arguments.Split(' ')]).Succeeded().Bytes;

    private static ILookup<string?, JsonElement> Play(byte[] scenario, string kinds) =>
        TestTool.Pipe(
            scenario,
            "run",
            "-",
            "--format",
            "jsonl",
            "--events",
            kinds).Succeeded().Events.ToLookup(e => Text(e, "event"));

    private static string? Text(JsonElement e, string field) => e.GetProperty(field).GetString();
}
