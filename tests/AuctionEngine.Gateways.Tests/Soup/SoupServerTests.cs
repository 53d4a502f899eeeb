using AuctionEngine.Server;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

public sealed class SoupServerTests
{
    private const string First = "S34080000IZVZZT   O00001000000000000300000000020000001000000000100000";
    private const string Summary = "S34200000JZVZZT   O00001000000000000200";

    private readonly FakeTimeProvider time = new();

    [Fact]
    public async Task A_client_replays_the_day_follows_it_live_and_is_told_when_it_ends()
    {
        await using var server = await OpeningAsync();
        using var client = LogIn(server, 1);
        Assert.Equal(["A  20120323         1", First], await ReadAsync(client, 2));

        await server.AdvanceToAsync("17:00");
        var rest = (await client.ReadToEndAsync()).Split('\n');
        Assert.Equal((Summary, "S57600000JZVZZT   C00001000000000000000", "S", 23 + 1 + 60 + 1 + 2), (rest[23], rest[^3], rest[^2], rest.Length));

        using Wire tomorrow = LogIn(server, 1), yesterday = LogIn(server, 1, session: "20120323");
        Assert.Equal("A  20120326         1", await tomorrow.ReadToAsync('\n'));
        Assert.Equal("JS\n", await yesterday.ReadToEndAsync());
    }

    [Fact]
    public async Task Zero_starts_at_the_newest_message_and_a_future_number_waits_for_it()
    {
        await using var server = await OpeningAsync();
        await server.AdvanceToAsync("09:28:10");
        using Wire newest = LogIn(server, 0, session: "20120323"), future = LogIn(server, 25);
        Assert.Equal(["A  20120323         3", First.Replace("34080", "34090", StringComparison.Ordinal)], await ReadAsync(newest, 2));
        Assert.Equal("A  20120323        25", await future.ReadToAsync('\n'));
        await server.AdvanceToAsync("09:30");
        Assert.Equal(Summary, await future.ReadToAsync('\n'));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_numbers_are_the_same_after_a_restart(bool crashes)
    {
        using var folder = new ScratchFolder();
        var (data, before) = (folder.PathOf("data"), Array.Empty<string>());
        await using (var first = await OpeningAsync(options => options.WithData(data)))
        {
            await first.AdvanceToAsync("09:29");
            using var early = LogIn(first, 5);
            (before, data) = (await ReadAsync(early, 10), crashes ? folder.CrashImage(data) : data);
        }

        await using var second = await RestartAsync(new SoupGateway(0), options => options.WithTime(time).WithData(data));
        await second.AdvanceToAsync("09:30");
        using var client = LogIn(second, 5);
        Assert.Equal(before, await ReadAsync(client, 10));
        Assert.Equal(Summary, (await ReadAsync(client, 12))[^1]);
    }

    [Fact]
    public async Task With_accounts_a_login_needs_a_feed_password_in_any_case()
    {
        await using var server = await OpeningAsync(options => options.WithFeedAccount());
        using Wire stranger = LogIn(server, 1, "WRONG"), reader = LogIn(server, 1, "secret");
        Assert.Equal("JA\n", await stranger.ReadToEndAsync());
        Assert.StartsWith("A", await reader.ReadToAsync('\n'), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Packets_may_be_split_or_joined_and_a_logout_closes()
    {
        await using var server = await OpeningAsync();
        using var client = new Wire(server.Address("soup"));
        "+hello\nLUSER  SECRET                       2\n".ToList().ForEach(character => client.Write($"{character}"));
        Assert.Equal("A  20120323         2", await client.ReadToAsync('\n'));
        client.Write("R\nUx\n+hello\nO\n");
        Assert.Empty(await client.ReadToEndAsync());
        Assert.DoesNotContain("Closed", server.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_quiet_feed_sends_heartbeats_and_drops_a_silent_client()
    {
        await using var server = await OpeningAsync();
        using var client = LogIn(server, 2);
        await client.ReadToAsync('\n');
        Assert.Equal("H", await time.WhileRunsAsync(client.ReadToAsync('\n')));
        await server.LogsAsync("it was silent for 15 seconds", time);
    }

    [Fact]
    public async Task A_client_that_never_reads_is_dropped_and_delays_nobody()
    {
        await using var server = await RestartAsync(new SoupGateway(0), options => options.WithTime(time) with { Limits = new() { WriteDeadline = TimeSpan.FromSeconds(2) } });
        await server.SubmitAsync([.. Enumerable.Range(0, 1_200).Select(number => Command.List(default, $"S{number}", 10m))]);
        await server.AdvanceToAsync("16:00");
        using var deaf = new Wire(server.Address("soup"), receiveBuffer: 1024);
        deaf.Write($"L{"",26}{1,10}\n");
        using (var other = LogIn(server, 0))
        {
            Assert.StartsWith("S57600000JS1199", (await ReadAsync(other, 2))[1], StringComparison.Ordinal);
        }

        await UntilAsync(() => Task.FromResult(server.Log.Contains("it read nothing for 2 seconds", StringComparison.Ordinal) || Record.Exception(() => deaf.Write("R\n")) is not null), time);
        await server.LogsAsync("it read nothing for 2 seconds");
    }

    [Theory]
    [InlineData("LUSER\n", "a Login Request has 37 bytes before its line feed, not 5")]
    [InlineData("LUSER  SECRET                     one\n", "'one' is not a number")]
    [InlineData("GET / HTTP/1.1\r\n", "its first packet is not a Login Request")]
    [InlineData("LUSER  SECRET                       2\nX\n", "it sent a packet of type 0x58")]
    [InlineData("oversized", "no line feed in its first 1024 bytes")]
    [InlineData("", "it did not log in within 30 seconds")]
    public async Task Bad_input_costs_its_connection(string input, string reason)
    {
        await using var server = await OpeningAsync();
        using var bad = new Wire(server.Address("soup"));
        bad.Write(input == "oversized" ? new('+', 2_000) : input);
        await server.LogsAsync(reason, input.Length == 0 ? time : null);
        await bad.ReadToEndAsync();
        using var good = LogIn(server, 1);
        Assert.Equal(First, (await ReadAsync(good, 2))[1]);
    }

    [Fact]
    public async Task Connections_count_against_the_limit_of_streams_and_a_cut_packet_is_logged()
    {
        await using var server = await OpeningAsync(options => options with { Limits = new() { Streams = 1 } });
        using (var first = LogIn(server, 2))
        {
            await first.ReadToAsync('\n');
            using var second = new Wire(server.Address("soup"));
            await server.LogsAsync("an address may have 1 streams open at once");
            first.Write("+cut");
        }

        await server.LogsAsync("it closed the connection in the middle of a message");
    }

    private static Wire LogIn(TestServer server, long sequence, string password = "", string session = "")
    {
        var client = new Wire(server.Address("soup"));
        client.Write($"LUSER  {password,-10}{session,10}{sequence,10}\n");
        return client;
    }

    private static async Task<string[]> ReadAsync(Wire client, int count)
    {
        var packets = new string[count];
        for (var i = 0; i < count; i++)
        {
            packets[i] = await client.ReadToAsync('\n');
        }

        return packets;
    }

    private async Task<TestServer> OpeningAsync(Func<ServerOptions, ServerOptions>? configure = null)
    {
        var server = await StartAsync(new SoupGateway(0), "09:00", options => (configure?.Invoke(options) ?? options).WithTime(time));
        await server.SubmitAsync(Order("b", Side.Buy, 300, 10m, OrderType.Loo), Order("s", Side.Sell, 200, 10m, OrderType.Loo));
        await server.AdvanceToAsync("09:28");
        return server;
    }
}
