using System.Net;
using System.Net.Sockets;
using AuctionEngine.Server.Access;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Access;

public sealed class ConnectionLimitTests
{
    private readonly ConnectionLimiter limiter = new(100, TimeProvider.System, NullLogger.Instance);
    private readonly List<int> closed = [];

    [Fact]
    public void A_crowd_on_one_port_leaves_room_on_the_next_and_all_stay_within_the_limit()
    {
        List<ConnectionLimiter.Place>[] ports =
        [
            Crowd("a", speaks: true), Crowd("b", speaks: true), Crowd("c", speaks: true), Crowd("d", speaks: true),
        ];

        Assert.Equal([80, 16, 4, 0], ports.Select(port => port.Count));
        Assert.Empty(closed);
        ports[0][0].Dispose();
        ports[0][0].Dispose();
        Assert.Single(Crowd("d", speaks: true));
    }

    [Fact]
    public void Connections_that_never_speak_make_way_oldest_first_for_any_port()
    {
        Assert.Equal(200, Crowd("a", speaks: false).Count);
        Assert.Equal(Enumerable.Range(0, 120), closed);

        Assert.InRange(Crowd("b", speaks: true).Count, 44, 80);
        Assert.InRange(limiter.Open, 0, 100);
    }

    [Fact]
    public void A_full_port_takes_nothing_from_a_connection_that_is_logging_in_on_another()
    {
        limiter.Admit("b", () => closed.Add(-1));
        Crowd("a", speaks: true);

        Assert.Empty(closed);
    }

    [Fact]
    public async Task A_connection_that_makes_no_request_is_closed_on_both_ports_and_one_that_has_is_not()
    {
        var clock = new FakeTimeProvider();
        await using var server = await ListedAsync(
            configure: options => options with { Sequencer = options.Sequencer with { Time = clock } });
        using var feed = server.Client.Market.Subscribe(new());
        await feed.ResponseStream.NextAsync();
        using TcpClient grpc = new(), console = new();
        await grpc.ConnectAsync(IPAddress.Loopback, server.Server.Port);
        await console.ConnectAsync(IPAddress.Loopback, server.Server.Port + 1);
        await console.Client.SendAsync("GET /hea"u8.ToArray());
        await Wait.UntilAsync(() => server.Server.Connections.Open == 3, () => "They were not accepted.");

        await Wait.UntilAsync(
            () =>
            {
                clock.Advance(Limits.FirstWordTime);
                return server.Server.Connections.Open == 1;
            },
            () => "They were not closed.");
        Assert.True(grpc.Client.Poll(TestServer.Patience, SelectMode.SelectRead)
            && console.Client.Poll(TestServer.Patience, SelectMode.SelectRead));
        await server.ListAsync("NEXT");
        while ((await feed.ResponseStream.NextAsync()).Messages.Count == 0)
        {
            // A heartbeat came first.
        }
    }

    [Needs("sh")]
    public async Task More_connections_than_the_process_has_files_for_are_refused_at_the_start() =>
        Assert.Contains("Raise the limit, with ulimit -n", await Running.Program(
            "sh", "-c", "ulimit -n 1024; exec dotnet \"$0\" serve --port 0 --max-connections 513",
            ToolBuild.AssemblyPath).FailsAsync(2));

    /// <summary>Brings 200 connections to a port, and gives those that were let in.</summary>
    private List<ConnectionLimiter.Place> Crowd(string port, bool speaks)
    {
        var places = new List<ConnectionLimiter.Place>();
        foreach (var number in Enumerable.Range(0, 200))
        {
            if (limiter.Admit(port, () => closed.Add(number)) is { } place)
            {
                places.Add(place);
                if (speaks)
                {
                    place.Keep();
                }
            }
        }

        return places;
    }
}
