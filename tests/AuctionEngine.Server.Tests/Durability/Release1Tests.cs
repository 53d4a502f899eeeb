using System.Text.RegularExpressions;
using AuctionEngine.Cli.Tests;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Tests.Cluster;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Durability;

/// <summary>
/// Opens and upgrades the journals that release 1's own build wrote. Release1/README.md describes them.
/// </summary>
public sealed class Release1Tests(NatsCluster nats) : IClassFixture<NatsCluster>, IDisposable
{
    private const string Correction =
        "Command 81 (correct_close of ZNEWS at 2012-03-23T10:04:00.000000000-04:00): a correct_close is now published";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("stopped")]
    [InlineData("killed")]
    public Task A_folder_opens_by_itself_with_the_same_messages_and_numbers(string name) =>
        AssertOpensAsync("--data", Folder(name));

    [NatsFact]
    public async Task A_stream_opens_by_itself_with_the_same_messages_and_numbers()
    {
        await AssertOpensAsync("--journal", Stream("stopped"));
        await AssertOpensAsync("--journal", Stream("killed"));
    }

    [Fact]
    public async Task Frames_of_both_formats_are_replayed_together_after_another_crash()
    {
        var (folder, image) = (Folder("killed"), scratch.PathOf("image"));
        await using (var server = await TestServer.StartAsync(options => options.WithData(folder)))
        {
            await server.Client.Orders.SubmitAsync(Order("refused", member: "ALFA", price: "10.005"));
            await server.Client.Orders.SubmitAsync(Order("later", member: "ALFA"));
            CopyFiles(folder, image);
        }

        await using var again = await TestServer.StartAsync(options => options.WithData(image));
        Assert.Equal(
            "later",
            Assert.Single((await again.Client.Orders.ListOrdersAsync(new() { Member = "ALFA" })).Orders).Id);
    }

    [Theory]
    [InlineData("killed-after-correct-close")]
    [InlineData("killed-after-reopening")]
    public async Task A_corrected_rule_stops_the_start_until_the_folder_is_upgraded(string name)
    {
        var folder = Folder(name);
        await AssertRefusedAsync("--data", folder);
        Assert.Equal(Contents(Stored(name)), Contents(folder));

        var copy = await AssertUpgradesAsync("--data", folder);
        Assert.Equal(Contents(Stored(name)), Contents(copy));
    }

    [NatsFact]
    public async Task A_corrected_rule_stops_the_start_until_the_stream_is_upgraded()
    {
        var url = Stream("killed-after-correct-close");
        await AssertRefusedAsync("--journal", url);

        var copy = await AssertUpgradesAsync("--journal", url);
        Assert.Equal(Export("--data", Stored("killed-after-correct-close")), Export("--journal", copy));
        await AssertRefusedAsync("--journal", copy);
    }

    [Fact]
    public async Task An_upgrade_says_where_the_events_differ_and_the_day_goes_on_from_the_corrected_close()
    {
        var folder = Folder("killed-after-reopening");
        var said = TestTool.Run("journal", "upgrade", "--data", folder, "--no-copy").Succeeded().Output;
        Assert.Contains(
            "The events of frame 8 (command 81, up to 2012-03-23T10:04:00.000000000-04:00) are not those",
            said,
            StringComparison.Ordinal);
        Assert.Empty(Directory.GetDirectories(folder));

        await using var server = await TestServer.StartAsync(options => options.WithData(folder));
        var feed = await server.Server.Sequencer.QueryAsync(state => state.Feed.TakeSnapshot());
        var news = feed.Symbols.Single(symbol => symbol.Symbol == "ZNEWS").Latest.Select(item => item.Event);
        Assert.Equal(
            20m,
            news.OfType<AuctionResult>().Single(auction => auction.Auction == AuctionKind.Halt).TieBreaker);
    }

    [Fact]
    public void A_journal_that_opens_as_it_is_is_not_upgraded()
    {
        var folder = Folder("killed");
        Assert.Contains(
            "Nothing was changed",
            TestTool.Run("journal", "upgrade", "--data", folder).Succeeded().Output,
            StringComparison.Ordinal);
        Assert.Equal(Contents(Stored("killed")), Contents(folder));
    }

    [Fact]
    public async Task A_journal_is_not_upgraded_under_a_server()
    {
        var folder = Folder("stopped");
        await using var server = await TestServer.StartAsync(options => options.WithData(folder));
        Assert.Contains(
            "Another server is using",
            TestTool.Run("journal", "upgrade", "--data", folder).Error,
            StringComparison.Ordinal);
    }

    private static string Stored(string name) =>
        Repository.PathOf($"tests/AuctionEngine.Server.Tests/Durability/Release1/{name}");

    private static Running Serve(string flag, string place) =>
        Running.Tool(["serve", "--port", "0", "--clock", "manual", "--scenario", Stored("day.csv"), flag, place]);

    private static string Export(string flag, string place) => TestTool.Run("export", flag, place).Succeeded().Output;

    private static IEnumerable<string> JournalFiles(string folder) =>
        Directory.GetFiles(folder, "0*").Order(StringComparer.Ordinal);

    private static string[] Contents(string folder) =>
        [.. JournalFiles(folder).Select(path => Path.GetFileName(path) + Convert.ToHexString(File.ReadAllBytes(path)))];

    private static void CopyFiles(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var path in JournalFiles(from))
        {
            File.Copy(path, Path.Combine(to, Path.GetFileName(path)));
        }
    }

    private static string RunIdOf(string flag, string place)
    {
        using var journal = (flag == "--data" ? new JournalPlace.Folder(place) : Clusters.Place(place)).OpenToRead();
        return JournalHistory.Read(journal).Settings.RunId;
    }

    private static async Task AssertOpensAsync(string flag, string place)
    {
        await using var serve = Serve(flag, place);
        var url = (await serve.ReadyAsync()).Grpc;
        await AssertPrintsAsync("feed.jsonl", url, "watch", "--from", "1");
        await AssertPrintsAsync("reports.jsonl", url, "order", "reports", "--member", "ALFA", "--from", "1");
        await AssertPrintsAsync("desk.jsonl", url, "desk", "log");

        using var client = new ExchangeClient(url);
        var rejected = await client.Orders.SubmitAsync(new(Order("other", member: "ALFA")) { RequestId = "r1" });
        var accepted = await client.Orders.SubmitAsync(new(Order("other", member: "ALFA")) { RequestId = "r2" });
        Assert.StartsWith("The limit 10.005 is not on a tick", rejected.Message, StringComparison.Ordinal);
        Assert.Equal("last", accepted.Report.Id);
        Assert.Equal(110ul, (await client.Market.GetInfoAsync(new())).LastSeq);
    }

    private static async Task AssertPrintsAsync(string file, string url, params string[] command)
    {
        var expected = await File.ReadAllLinesAsync(Stored(file));
        await using var tool = Running.Tool([.. command, "--format", "jsonl", "--server", url]);
        await Wait.UntilAsync(
            () => tool.Output.Text.Count(letter => letter == '\n') >= expected.Length,
            () => tool.Error.Text);
        OldLines.AssertKept(expected, tool.Output.Lines);
    }

    private static async Task AssertRefusedAsync(string flag, string place)
    {
        await using var serve = Serve(flag, place);
        var error = (await serve.EndsAsync(1)).Error.Text;
        Assert.Contains(Correction, error, StringComparison.Ordinal);
        Assert.Contains($"auction-engine journal upgrade {flag} ", error, StringComparison.Ordinal);
    }

    /// <returns>Where the old journal is kept.</returns>
    private static async Task<string> AssertUpgradesAsync(string flag, string place)
    {
        var commands = Export(flag, place);
        var oldRunId = RunIdOf(flag, place);
        var said = TestTool.Run("journal", "upgrade", flag, place).Succeeded().Output;
        Assert.Contains(Correction, said, StringComparison.Ordinal);
        Assert.Equal(commands, Export(flag, place));
        Assert.Contains(
            "Nothing was changed",
            TestTool.Run("journal", "upgrade", flag, place).Succeeded().Output,
            StringComparison.Ordinal);

        // The first start replays up to the upgrade, and the second has only a snapshot to go by.
        for (var start = 0; start < 2; start++)
        {
            await using var serve = Serve(flag, place);
            using var client = new ExchangeClient((await serve.ReadyAsync()).Grpc);
            Assert.Contains(
                $"goes on as run {(await client.Market.GetInfoAsync(new())).RunId}.",
                said,
                StringComparison.Ordinal);
            Assert.Equal(
                "rest",
                Assert.Single((await client.Orders.ListOrdersAsync(new() { Member = "BRVO" })).Orders).Id);
            using var stale = client.Market.Subscribe(new() { RunId = oldRunId, FromSeq = 1 });
            await stale.ResponseStream.EndsWithAsync(StatusCode.OutOfRange);
        }

        return Regex.Match(said, @"The old journal is kept in (.+)\.").Groups[1].Value;
    }

    private string Folder(string name)
    {
        CopyFiles(Stored(name), scratch.PathOf(name));
        return scratch.PathOf(name);
    }

    /// <summary>A stream holds the same frames and snapshot as a folder, and a copy changes no byte of them.</summary>
    private string Stream(string name)
    {
        var url = nats.NewJournal();
        TestTool.Run("journal", "copy", Folder(name), url).Succeeded();
        return url;
    }
}
