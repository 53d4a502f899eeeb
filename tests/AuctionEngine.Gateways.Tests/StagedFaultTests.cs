using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

public sealed class StagedFaultTests
{
    private static readonly string Buy = FixClient.Order("b", "54=1|38=100|40=2|44=10.00");

    [Fact]
    public async Task A_dropped_FIX_session_gets_no_Logout_and_then_what_it_missed()
    {
        await using var server = await StartAsync(new FixGateway(0));
        using var dropped = await FixClient.LogOnAsync(server);
        using var other = await FixClient.LogOnAsync(server, subId: "0002");
        await dropped.AskAsync(Buy, "150=0");

        Assert.Equal(
            1u, (await server.Client.Simulation.DropFixSessionAsync(new() { Member = "FIRM", SubId = "0001" })).Count);

        Assert.Equal("", await dropped.Wire.ReadToEndAsync());
        await other.ExpectNothingAsync();
        await server.SubmitAsync(Order("s", Side.Sell, 100, 10m));
        Assert.Single(await dropped.ResumeAsync(server.Address("fix"))).Has("11=b|150=2");
        await server.LogsAsync("a test asked for this fault");
    }

    [Fact]
    public async Task A_lost_FIX_answer_comes_by_resend()
    {
        await using var server = await StartAsync(new FixGateway(0));
        using var client = await FixClient.LogOnAsync(server);
        await server.Client.Simulation.LoseAnswerAsync(new() { Member = "FIRM" });

        client.Send(Buy);

        Assert.Equal("", await client.Wire.ReadToEndAsync());
        Assert.Equal(["b"], await server.OpenOrdersAsync());
        Assert.Single(await client.ResumeAsync(server.Address("fix"))).Has("11=b|150=0");
    }

    [Fact]
    public async Task A_held_FIX_answer_keeps_later_reports_behind_it_while_the_session_lives()
    {
        await using var server = await StartAsync(new FixGateway(0));
        using var client = await FixClient.LogOnAsync(server);
        await server.Client.Simulation.HoldAnswerAsync(new());

        client.Send(Buy);
        await client.ExpectNothingAsync();
        await server.SubmitAsync(Order("s", Side.Sell, 100, 10m));
        await client.ExpectNothingAsync();

        Assert.Equal(1u, (await server.Client.Simulation.ReleaseAnswersAsync(new())).Count);
        await client.ExpectAsync("11=b|150=0", "11=b|150=2");
    }

    [Fact]
    public async Task Lost_PITCH_packets_leave_a_gap_that_the_gap_service_fills()
    {
        using var feed = new LossyFeed();
        await using var server = await StartAsync(
            new PitchGateway(feed.Options), configure: options => options.WithTime(new FakeTimeProvider()));
        using var gaps = new RecoveryWire(server.Address("pitch-gap"));
        await gaps.LogInAsync();

        await server.Client.Simulation.LosePitchPacketsAsync(new() { Count = 2 });
        foreach (var shares in (int[])[100, 200, 300])
        {
            await server.SubmitAsync(Order($"b{shares}", Side.Buy, shares, 10m));
        }

        // An Add Order, in its long form or its short.
        var added = feed.Messages().First(item => item.Message[1] is 0x21 or 0x22);
        Assert.Equal(300, BitConverter.ToUInt16(added.Message, 15));
        Assert.Equal('A', await gaps.AskAsync(added.Sequence - 2, 2));
        var resent = new List<int>();
        while (resent.Count < 2)
        {
            resent.AddRange(BookReader
                .Split(LossyFeed.Receive(feed.Resends, TestServer.Patience)!)
                .Select(item => (int)BitConverter.ToUInt16(item.Message, 15)));
        }

        Assert.Equal([100, 200], resent);
    }

    [Fact]
    public async Task Ending_the_feeds_streams_closes_SOUP_too()
    {
        await using var server = await StartAsync(
            new SoupGateway(0), "09:00", options => options.WithTime(new FakeTimeProvider()));
        using var client = new Wire(server.Address("soup"));
        client.Write($"{"LUSER",-27}{1,10}\n");
        Assert.StartsWith("A", await client.ReadToAsync('\n'));

        Assert.Equal(1u, (await server.Client.Simulation.EndStreamsAsync(new() { Feed = true })).Count);

        Assert.Equal("", await client.ReadToEndAsync());
    }
}
