using System.Net;
using System.Net.Sockets;
using AuctionEngine.Protocols.Pitch;
using static AuctionEngine.Gateways.Tests.FixClient;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

/// <summary>The gateways go on from what release 1's own build stored. Release1/README.md describes it.</summary>
public sealed class Release1Tests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("stopped")]
    [InlineData("killed")]
    public async Task A_FIX_session_keeps_its_numbers_and_its_orders_and_hears_of_a_later_bust(string name)
    {
        await using var server = await RestartAsync(new FixGateway(0), options => options.WithData(Folder(name)));
        using var client = new FixClient { NextOut = 7, NextIn = 13 };
        (await client.ConnectAsync(server.Address("fix"))).Has("35=A|34=13");
        await client.ExpectNothingAsync();

        await server.SubmitAsync(Bust(2));
        await client.ExpectAsync("11=a|20=1|17=12|19=6|32=100|14=150|151=250", "11=s2|20=1|19=7|150=2|39=4|14=0");
        await client.AskAsync(Replace("b", "a", "38=400|44=10.00|9479=S"), "35=9");
        await client.AskAsync(Replace("b", "a", "38=400|44=10.00|9479=R"), "150=5|151=150");
        await client.AskAsync(Status("s1"), "39=2");
    }

    [Theory]
    [InlineData("stopped", PitchType.Delete)]
    [InlineData("killed", PitchType.TradeBreak)]
    public async Task PITCH_keeps_its_numbers_and_breaks_a_trade_that_it_has_replayed(string name, object expected)
    {
        using var feed = new LossyFeed();
        await using var server = await RestartAsync(
            new PitchGateway(feed.Options), options => options.WithData(Folder(name)));
        await server.SubmitAsync(Bust(2), Servers.Desk(CommandAction.ForceCancel) with { Member = "FIRM", Id = "a" });
        var (sequence, message) = feed.Messages().First();
        Assert.Equal((8u, expected), (sequence, (PitchType)message[1]));
    }

    [Theory]
    [InlineData("stopped")]
    [InlineData("killed")]
    public async Task The_router_books_the_answer_that_it_was_waiting_for(string name)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var router = new FixRouter(
            new(new("127.0.0.1", ((IPEndPoint)listener.LocalEndpoint).Port), new("ROUTER", "0001", "BATS", "TEST")));
        await using var server = await RestartAsync(router, options => options.WithData(Folder(name)));
        var socket = await listener.AcceptSocketAsync().WaitAsync(TestServer.Patience);
        using var market = new FixClient("BATS", "TEST", "ROUTER")
        {
            Wire = new(new NetworkStream(socket, ownsSocket: true)),
            NextOut = 2,
        };
        (await market.ReadAnyAsync()).Has("35=A|141=");
        market.Send("35=A|98=0|108=5", "35=8|11=6BA955A5-1|39=2|14=100|6=10.05");
        await UntilAsync(async () => await server.OpenOrdersAsync() is ["a"]);
    }

    private string Folder(string name) =>
        scratch.CrashImage(Repository.PathOf($"tests/AuctionEngine.Gateways.Tests/Release1/{name}"));
}
