using System.Globalization;
using System.Text.Json;

namespace AuctionEngine.Cli.Tests;

/// <summary>The expected results in ../shared/cases.</summary>
public class SharedCaseTests
{
    /// <summary>Runs the cases' own comparer on each pair of files, with only one start of Python.</summary>
    private const string CompareAll = """
        import contextlib, runpy, sys
        comparer, *files = sys.argv[1:]
        for expected, ours in zip(files[::2], files[1::2]):
            print(expected, end=" ")
            sys.argv = [comparer, expected, ours]
            with contextlib.suppress(SystemExit):
                runpy.run_path(comparer, run_name="__main__")
        """;

    private static readonly string Cases = Path.Combine(Repository.Shared, "cases");

    [SharedTheory]
    [InlineData("days")]
    [InlineData("present-day")]
    public async Task Run_agrees_with_every_day(string kind)
    {
        using var folder = new ScratchFolder();
        var days = Directory.GetFiles(Path.Combine(Cases, kind), "*.csv");
        Assert.NotEmpty(days);
        var compare = TestTool.StartInfo("-c", CompareAll, Path.Combine(Cases, "compare"));
        compare.FileName = "python3";
        compare.ArgumentList.RemoveAt(0);
        foreach (var day in days)
        {
            var events = TestTool.Run("run", day, "--format", "jsonl").Succeeded().Output;
            compare.ArgumentList.Add(Path.ChangeExtension(day, "jsonl"));
            compare.ArgumentList.Add(folder.Write($"{Path.GetFileName(day)}.jsonl", events));
        }

        var verdicts = (await TestTool.RunProcessAsync(compare)).Succeeded().Lines;

        Assert.Equal(days.Select(day => $"{Path.ChangeExtension(day, "jsonl")} same"), verdicts);
    }

    [SharedFact]
    public void Cross_gives_the_price_the_volume_and_every_fill_of_the_real_auctions() => Assert.All(Load("real/expected.json"), auction =>
    {
        var name = Path.Combine(Cases, "real", auction.GetProperty("name").GetString()!);

        var events = Cross(File.ReadAllText($"{name}.csv"), auction);

        Assert.Equal(auction.GetProperty("our_rule_price").GetDecimal(), events[0].GetProperty("price").GetDecimal());
        Assert.Equal(auction.GetProperty("official_shares").GetInt64(), events[0].GetProperty("shares").GetInt64());
        Assert.Equal(auction.GetProperty("official_trades").GetInt32(), events.Count - 1);
        var fills = events.Skip(1).SelectMany(_ => new[] { "buy_id", "sell_id" }, (trade, side) => (Id: trade.GetProperty(side).GetString(), Shares: trade.GetProperty("qty").GetInt64()))
            .GroupBy(fill => fill.Id, (id, own) => string.Create(CultureInfo.InvariantCulture, $"{id},{own.Sum(fill => fill.Shares)}"));
        Assert.Equal(File.ReadLines($"{name}.fills.csv").Skip(1).Order(), fills.Order());
    });

    [SharedFact]
    public void Shanghais_rule_gives_the_exchanges_own_price_in_all_twelve_real_auctions()
    {
        var auctions = Load("real/expected.json");

        var prices = auctions.Select(auction =>
        {
            var orders = File.ReadAllText(Path.Combine(Cases, "real", $"{auction.GetProperty("name")}.csv"));
            return Cross(orders, auction, "--rule", "shanghai")[0].GetProperty("price").GetDecimal();
        });

        Assert.Equal(12, auctions.Count);
        Assert.Equal(auctions.Select(auction => auction.GetProperty("official_price").GetDecimal()), prices);
    }

    [SharedTheory]
    [InlineData("published.json")]
    [InlineData("price-rules.json")]
    public void Cross_gives_the_published_results(string file) => Assert.All(Load(file), auction =>
    {
        var rows = auction.GetProperty("orders").EnumerateArray().Select(order => $"{order.GetProperty("side")},{order.GetProperty("qty")},{order.GetProperty("price")}\n");
        string[] flags = file == "price-rules.json"
            ? ["--rule", $"{auction.GetProperty("rule")}", "--tick", $"{auction.GetProperty("tick")}"]
            : [];

        var result = Cross($"side,qty,price\n{string.Concat(rows)}", auction, flags)[0];

        Assert.Equal(auction.GetProperty("price").Deserialize<decimal?>(), result.GetProperty("price").Deserialize<decimal?>());
        Assert.Equal(auction.GetProperty("shares").GetInt64(), result.GetProperty("shares").GetInt64());
    });

    private static List<JsonElement> Load(string file)
    {
        List<JsonElement> cases = [.. JsonElement.Parse(File.ReadAllText(Path.Combine(Cases, file))).EnumerateArray()];
        Assert.NotEmpty(cases);
        return cases;
    }

    private static List<JsonElement> Cross(string orders, JsonElement auction, params string[] flags) =>
        TestTool.Pipe(
            orders,
            ["cross", "-", "--reference", auction
                .GetProperty("reference")
                .GetRawText(), "--format", "jsonl", .. flags]).Succeeded().Events;
}
