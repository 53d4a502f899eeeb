using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using AuctionEngine.Client;
using AuctionEngine.Scenarios;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Durability;

/// <summary>Every version must open the journal in Version1, which is never to be written again.</summary>
public sealed class Version1Tests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Version1Tests() => Array.ForEach(Directory.GetFiles(Stored("journal")), path => File.Copy(path, folder.PathOf(Path.GetFileName(path))));

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Its_commands_are_exported_as_they_were() => Assert.Equal(Commands(await File.ReadAllTextAsync(Stored("export.csv"))), Commands(await ExportAsync(folder.Path)));

    [Fact]
    public async Task A_server_starts_from_its_snapshot_and_finishes_its_day()
    {
        await using var serve = Running.Tool(["serve", "--port", "0", "--clock", "manual", "--scenario", Stored("day.csv"), "--data", folder.Path]);
        using var client = new ExchangeClient((await serve.ReadyAsync()).Grpc);
        var repeat = await client.Orders.SubmitAsync(new(Order("other", member: "ALFA")) { RequestId = "r1" });
        Assert.Equal("b1", repeat.Report.Id);
        Assert.Equal(["list", "list", "list", "list", "register", "halt", "ipo"], (await client.Desk.GetLogAsync(new())).Entries.Select(entry => entry.Action.Word()));
        using (var routes = client.MarketData.StreamRoutes(new()))
        {
            Assert.Equal("away", Assert.Single((await routes.ResponseStream.NextAsync()).Routed).Id);
        }

        var end = await client.Simulation.AdvanceToAsync(new() { TimeOfDay = "17:00" });
        var feed = await client.Feed(new FeedOptions { FromSeq = 1 }).Take((int)end.LastSeq).ToList().ToTask().WaitAsync(TestServer.Patience);
        OldLines.AssertKept(
            await File.ReadAllLinesAsync(Stored("feed.jsonl")), Jsonl(feed.Where(message => message.Update is null)));

        var fills = await client.Reports("ALFA", new() { FromSeq = 1 }).Where(report => report.Fill is not null).Take(7).ToList().ToTask().WaitAsync(TestServer.Patience);
        Assert.Equal(
            ["o1 1 200 10.00", "d1 1 4 1.02", "c1 2 100 10.04", "c1 3 200 10.04", "c1 4 100 10.04", "c1 5 100 10.04", "i1 1 100 16.50"],
            fills.Select(report => $"{report.Id} {report.Fill.TradeId} {report.Fill.Qty} {report.Fill.Price}"));
    }

    private static string Stored(string name) => Repository.PathOf($"tests/AuctionEngine.Server.Tests/Durability/Version1/{name}");

    private static List<Command> Commands(string scenario)
    {
        using var reader = ScenarioReader.FromText(scenario);
        Assert.Equal(7, reader.Seed);
        return [.. reader.ReadAll()];
    }
}
