using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

public sealed class PitchServerTests : IDisposable
{
    private readonly LossyFeed feed = new();
    private readonly FakeTimeProvider time = new();

    public void Dispose() => feed.Dispose();

    [Fact]
    public async Task A_group_is_reached_on_the_servers_own_interface()
    {
        var group = IPAddress.Parse("239.255.77.1");
        using var member = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        member.Bind(new IPEndPoint(IPAddress.Any, 0));
        member.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, new MulticastOption(group, IPAddress.Loopback));
        var port = ((IPEndPoint)member.LocalEndPoint!).Port;
        await using var server = await StartAsync(new PitchGateway(new(new(group, port))), configure: options => options.WithTime(time));
        Assert.Equal([0x20, 0x97, 0x31], BookReader.Split(LossyFeed.Receive(member, TestServer.Patience)!).Select(item => (int)item.Message[1]));
        Assert.Equal($"239.255.77.2:{port + 1}", $"{server.Address("pitch-resend")}");
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("--pitch-ttl 0", 0)]
    [InlineData("--pitch-ttl 32", 32)]
    public async Task Both_groups_are_sent_to_with_the_time_to_live_that_the_flag_gives(string flag, int expected)
    {
        var flags = new Cli.PitchFlags();
        var serve = new Cli.Verb("serve", "");
        flags.AddTo(serve);
        var options = flags.Apply(serve.Parse($"--pitch 239.255.77.3:30001 {flag}"), new());
        var gateway = (PitchGateway)options.Extensions.Single();
        await using var server = await RestartAsync(gateway);
        Assert.Equal([expected, expected], gateway.Channels.Select(channel => channel.TimeToLive));
    }

    [Theory]
    [InlineData("07:00", "0800000100000000")]
    [InlineData("08:00", "0800000106000000")]
    [InlineData("17:00", "0800000100000000")]
    public async Task A_heartbeat_gives_the_next_number_in_trading_hours(string clock, string heartbeat)
    {
        await using var server = await StartAsync(new PitchGateway(feed.Options), clock, options => options.WithTime(time));
        Assert.Equal(heartbeat, await time.WhileRunsAsync(Task.Run(() => Heartbeat(feed.Live))));
        Assert.Equal("0800000100000000", await time.WhileRunsAsync(Task.Run(() => Heartbeat(feed.Resends))));

        static string Heartbeat(Socket socket) => LossyFeed.Receive(socket, TestServer.Patience)! is var packet && packet.Length == 8 ? Convert.ToHexString(packet) : Heartbeat(socket);
    }

    [Fact]
    public async Task A_gap_request_is_refused_for_its_unit_its_count_its_range_and_its_rate()
    {
        await using var server = await StartAsync(new PitchGateway(feed.Options), "08:00", options => options.WithTime(time));
        using var gaps = new RecoveryWire(server.Address("pitch-gap"));
        await gaps.LogInAsync();
        char[] statuses = [await gaps.AskAsync(1, 1, unit: 2), await gaps.AskAsync(1, 101), await gaps.AskAsync(6, 1), await gaps.AskAsync(5, 2), await gaps.AskAsync(0, 1), await gaps.AskAsync(2, 3)];
        Assert.Equal("ICOOOA", new(statuses));
        Assert.Equal([(2u, 0x97), (3u, 0x31), (4u, 0x20)], BookReader.Split(LossyFeed.Receive(feed.Resends, TestServer.Patience)!).Select(item => (item.Sequence, (int)item.Message[1])));
        for (var asked = statuses.Length; asked < 320; asked++)
        {
            Assert.Equal('A', await gaps.AskAsync(1, 1));
        }

        Assert.Equal('S', await gaps.AskAsync(1, 1));
    }

    [Fact]
    public void Gap_requests_are_counted_by_the_second_the_minute_and_the_day()
    {
        var (allowance, now, refusals) = (new GapAllowance(), DateTimeOffset.UnixEpoch, new Dictionary<char, int>());
        for (var granted = 0; !refusals.ContainsKey('D');)
        {
            if (allowance.Take(now) is { } refusal)
            {
                refusals.TryAdd(refusal, granted);
                now = now.AddSeconds(1);
            }
            else
            {
                granted++;
            }
        }

        Assert.Equal(new() { ['S'] = 320, ['M'] = 1_500, ['D'] = 100_000 }, refusals);
        Assert.Null(allowance.Take(DateTimeOffset.UnixEpoch.AddDays(1)));
    }

    [Fact]
    public async Task A_spin_has_the_time_the_status_the_orders_by_priority_and_the_auction_to_come()
    {
        await using var server = await StartAsync(new PitchGateway(feed.Options), "09:28", options => options.WithTime(time));
        await server.SubmitAsync(Order("s", Side.Sell, 100, 10.05m), Order("worse", Side.Buy, 200, 9.99m), Order("better", Side.Buy, 300, 10m), Order("hidden", Side.Buy, 400, 10.01m) with { Display = 0 });
        using var spins = new RecoveryWire(server.Address("pitch-spin"));
        await spins.LogInAsync();
        var latest = await spins.AnnouncedAsync();

        var (status, sequence, image) = await spins.SpinAsync(1);
        Assert.Equal(('A', latest), (status, sequence));
        Assert.Equal([0x20, 0x31, 0x22, 0x22, 0x22, 0x95], image.Select(message => (int)message[1]));
        Assert.Equal(34_080, BitConverter.ToInt32(image[0], 2));
        Assert.Equal([300, 200, 100], image[2..5].Select(message => (int)BitConverter.ToUInt16(message, 15)));
    }

    [Fact]
    public async Task A_spin_for_a_number_to_come_waits_for_one_announcement_and_no_other_meanwhile()
    {
        await using var server = await StartAsync(new PitchGateway(feed.Options), configure: options => options.WithTime(time));
        using var spins = new RecoveryWire(server.Address("pitch-spin"));
        await spins.LogInAsync();
        var latest = await spins.AnnouncedAsync();
        foreach (var (wanted, answer) in new[] { (latest + 1, 'A'), (latest + 1_000, 'O') })
        {
            spins.Write(RecoveryWire.SpinRequest(wanted));
            Assert.Equal('S', (await spins.SpinAsync(wanted)).Status);
            await server.SubmitAsync(Order($"{wanted}", Side.Buy, 100, 10m));
            time.Advance(TimeSpan.FromSeconds(1));
            Assert.Equal(answer, (char)(await spins.NextAsync(0x82))[10]);
        }
    }

    [Theory]
    [InlineData("pitch-gap")]
    [InlineData("pitch-spin")]
    public async Task A_login_needs_a_feed_password_and_a_sub_id_of_its_own_and_then_heartbeats(string service)
    {
        await using var server = await StartAsync(new PitchGateway(feed.Options), configure: options => options.WithTime(time).WithFeedAccount());
        using RecoveryWire stranger = new(server.Address(service)), first = new(server.Address(service)), twin = new(server.Address(service)), second = new(server.Address(service));
        Assert.Equal("NABA", new([await stranger.LogInAsync("WRONG"), await first.LogInAsync(FeedPassword), await twin.LogInAsync(FeedPassword), await second.LogInAsync(FeedPassword, "0002")]));
        Assert.Empty(await stranger.ReadToEndAsync() + await twin.ReadToEndAsync());
        await server.LogsAsync("it was silent for 11 seconds", time);
    }

    [Theory]
    [InlineData("FFFF", "a header gives a length of 65535")]
    [InlineData("0C0001000000000004010000", "message 1 of a packet's 1 is cut short")]
    [InlineData("1100010000000000090301050000000200", "its first message is not a Login")]
    [InlineData("", "it did not log in within 30 seconds")]
    public async Task Bad_input_costs_its_connection(string hex, string reason)
    {
        await using var server = await StartAsync(new PitchGateway(feed.Options), configure: options => options.WithTime(time));
        using var bad = new RecoveryWire(server.Address("pitch-gap"));
        bad.Write(Convert.FromHexString(hex));
        await server.LogsAsync(reason, hex.Length == 0 ? time : null);
        Assert.Empty(await bad.ReadToEndAsync());
        using var good = new RecoveryWire(server.Address("pitch-gap"));
        Assert.Equal('A', await good.LogInAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_restart_carries_on_the_numbers_sends_nothing_twice_and_still_fills_gaps(bool crashes)
    {
        using var folder = new ScratchFolder();
        var (data, sent) = (folder.PathOf("data"), new List<byte[]>());
        await using (var first = await StartAsync(new PitchGateway(feed.Options), "08:00", options => options.WithTime(time).WithData(data)))
        {
            await first.SubmitAsync(Order("b", Side.Buy, 300, 10m), Order("s1", Side.Sell, 100, 10m));
            while (sent.Count < 7)
            {
                sent.AddRange(BookReader.Split(LossyFeed.Receive(feed.Live, TestServer.Patience)!).Select(item => item.Message));
            }

            data = crashes ? folder.CrashImage(data) : data;
        }

        await using var second = await RestartAsync(new PitchGateway(feed.Options), options => options.WithTime(time).WithData(data));
        await second.SubmitAsync(Order("s2", Side.Sell, 100, 10m));
        var (sequence, message) = Assert.Single(BookReader.Split(LossyFeed.Receive(feed.Live, TestServer.Patience)!));
        Assert.Equal((8u, 0x23, 2L), (sequence, (int)message[1], BitConverter.ToInt64(message, 18)));

        using var gaps = new RecoveryWire(second.Address("pitch-gap"));
        await gaps.LogInAsync();
        Assert.Equal('A', await gaps.AskAsync(1, 7));
        Assert.Equal(sent, BookReader.Split(LossyFeed.Receive(feed.Resends, TestServer.Patience)!).Select(item => item.Message));
    }

    [Fact]
    public async Task A_journal_that_had_no_feed_begins_one_with_its_book()
    {
        using var folder = new ScratchFolder();
        await using (var first = await StartAsync(new SoupGateway(0), configure: options => options.WithData(folder.Path)))
        {
            await first.SubmitAsync(Order("b", Side.Buy, 300, 10m));
        }

        await using var second = await RestartAsync(new PitchGateway(feed.Options), options => options.WithData(folder.Path));
        using var gaps = new RecoveryWire(second.Address("pitch-gap"));
        await gaps.LogInAsync();
        await feed.CatchUpAsync(4, async (first, count) => Assert.Equal('A', await gaps.AskAsync(first, count)));
        Assert.Equal(["ZVZZT 0000 #1 B 300 at 100000", "ZVZZT is T0"], feed.Book.Describe());
    }
}
