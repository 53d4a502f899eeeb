using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

/// <summary>What happens to the whole server, as its gateways' clients see it.</summary>
public sealed class AllGatewaysTests
{
    private static readonly string Buy = FixClient.Order("a", "54=1|38=300|40=2|44=10.00");

    [NatsFact]
    public async Task A_standby_serves_only_the_feeds_and_then_takes_over_every_session_where_it_stood()
    {
        using var nats = new NatsCluster();
        using LossyFeed writers = new(), standbys = new();
        var place = new JournalPlace.Nats(NatsAddress.Parse(nats.NewJournal(), Partition.Whole, new()));
        await using var writer = await StartAsync(new FixGateway(0), "09:28", options => WithFeeds(options, writers).WithJournal(place, TimeSpan.FromSeconds(30)));
        await using var standby = await RestartAsync(new FixGateway(0), options => WithFeeds(options, standbys).WithJournal(place, TimeSpan.FromSeconds(30)));
        using FixClient client = await FixClient.LogOnAsync(writer), early = new();
        await client.AskAsync(Buy, "150=0");
        await writer.SubmitAsync(Order("s1", Side.Sell, 100, 10m));
        (await early.ConnectAsync(standby.Address("fix"))).Has("35=5|58=This server is a standby*");
        using var soup = LogIn(standby);
        Assert.Equal(["A  20120323         1", "S34080000I"], [await soup.ReadToAsync('\n'), (await NextDataAsync(soup))[..10]]);
        using var gaps = new RecoveryWire(standby.Address("pitch-gap"));
        await gaps.LogInAsync();
        Assert.Equal('U', await gaps.AskAsync(1, 1));
        Assert.Null(LossyFeed.Receive(standbys.Live, TimeSpan.Zero));

        await writer.DisposeAsync();
        await UntilAsync(() => Task.FromResult(standby.Server.Sequencer.Role == Server.Sequencing.SequencerRole.Writer));
        await standby.SubmitAsync(Order("s2", Side.Sell, 50, 10m));
        Assert.Equal(["100", "150"], (await client.ResumeAsync(standby.Address("fix"))).Select(report => report[14]));
        Assert.Equal((10u, 0x23), NextMessage(standbys));
    }

    [Fact]
    public async Task A_reset_ends_every_session_and_begins_the_numbers_again()
    {
        using var feed = new LossyFeed();
        await using var server = await StartAsync(new FixGateway(0), configure: options => WithFeeds(options, feed).WithTime(new FakeTimeProvider()));
        using var client = await FixClient.LogOnAsync(server);
        using var soup = LogIn(server);
        await soup.ReadToAsync('\n');
        await client.AskAsync(Buy, "150=0");
        while (BookReader.Split(LossyFeed.Receive(feed.Live, TestServer.Patience)!).All(item => item.Message[1] != 0x22))
        {
        }

        await server.Server.Sequencer.ResetAsync();
        await client.ExpectAsync("35=5");
        Assert.EndsWith("\nS\n", await soup.ReadToEndAsync(), StringComparison.Ordinal);
        await server.SubmitAsync(Command.List(default, Symbol, 10m));
        Assert.Equal((1u, 0x20), NextMessage(feed));
        await server.AdvanceToAsync("10:00");
        using var again = await FixClient.LogOnAsync(server);
        await again.AskAsync(Buy, "150=0|17=1");
    }

    [Fact]
    public async Task An_upgrade_begins_the_numbers_again_and_keeps_the_orders()
    {
        using var folder = new ScratchFolder();
        using LossyFeed before = new(), after = new();
        await using (var first = await StartAsync(
            new FixGateway(0), "09:28", options => WithFeeds(options, before).WithData(folder.Path)))
        {
            using var early = await FixClient.LogOnAsync(first);
            await early.AskAsync(Buy, "150=0");
            await early.ExpectNothingAsync();
        }

        string runId;
        using (var journal = new JournalPlace.Folder(folder.Path).OpenToWrite(Assert.Fail))
        {
            runId = new Server.Sequencing.JournalUpgrade(
                journal, new() { FeedEncoder = new Server.Contracts.FeedEncoder() }).Commit(TimeSpan.Zero);
        }

        await using var server = await RestartAsync(
            new FixGateway(0), options => WithFeeds(options, after).WithData(folder.Path));
        using var soup = LogIn(server);
        Assert.Equal($"A20120323{runId[..2]}         1", await soup.ReadToAsync('\n'));
        using var client = await FixClient.LogOnAsync(server);
        await client.AskAsync("35=F|11=c|41=a", "34=2|150=4|38=300");

        // PITCH's session now starts at the time of the upgrade, and not of the listing.
        using var gaps = new RecoveryWire(server.Address("pitch-gap"));
        await gaps.LogInAsync();
        Assert.Equal('A', await gaps.AskAsync(1, 1));
        var resent = BookReader.Split(LossyFeed.Receive(after.Resends, TestServer.Patience)!).ToList();
        Assert.Equal(new TimeSpan(9, 28, 0).TotalSeconds, BitConverter.ToInt32(resent[0].Message, 2));
    }

    [Fact]
    public async Task A_journal_of_FIX_orders_is_exported_as_plain_commands()
    {
        using var folder = new ScratchFolder();
        await using (var server = await StartAsync(new FixGateway(0), configure: options => options.WithData(folder.Path)))
        {
            using var client = await FixClient.LogOnAsync(server);
            await client.AskAsync(Buy, "150=0");
            await client.AskAsync(Buy, "150=8");
            await client.AskAsync($"35=G|11=b|41=a|38=200|44=10.00|60={FixClient.Time}", "150=5");
            await client.AskAsync("35=F|11=c|41=b", "150=4");
        }

        var replay = TestTool.Pipe(TestTool.Run("export", "--data", folder.Path).Succeeded().Bytes, "run", "-", "--format", "jsonl", "--events", "accepted,rejected,modified,cancelled");
        Assert.Equal(["accepted a 300", "modified a 200", "cancelled a 200"], replay.Events.Select(e => $"{e.GetProperty("event")} {e.GetProperty("id")} {e.GetProperty("qty")}"));
    }

    private static ServerOptions WithFeeds(ServerOptions options, LossyFeed feed) => options with { Extensions = [new SoupGateway(0), new PitchGateway(feed.Options)] };

    private static Wire LogIn(TestServer server)
    {
        var client = new Wire(server.Address("soup"));
        client.Write($"L{1,36}\n");
        return client;
    }

    private static async Task<string> NextDataAsync(Wire soup) => await soup.ReadToAsync('\n') is var packet && packet == "H" ? await NextDataAsync(soup) : packet;

    /// <summary>The number and the type of the next message that is not a heartbeat.</summary>
    private static (uint, int) NextMessage(LossyFeed feed) =>
        BookReader.Split(LossyFeed.Receive(feed.Live, TestServer.Patience)!).ToList() is [var (sequence, message), ..] ? (sequence, message[1]) : NextMessage(feed);
}
