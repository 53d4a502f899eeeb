using System.Diagnostics;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A FIX engine that is not QuickFIX/n, with our dictionary.</summary>
public sealed class JsPureFixTests
{
    private static readonly string Sample = Repository.PathOf("samples/fix-client");

    [NodeFact]
    public async Task It_trades_through_an_open_and_a_close()
    {
        using var folder = new ScratchFolder();
        await using var server = await Servers.StartAsync(new FixGateway(0), "09:00", options => options with { Accounts = TestServer.AccountsOf(("FIRM", Role.Member)) });
        await server.SubmitAsync(Servers.Order("s", Side.Sell, 200, 10.02m, OrderType.Loo), Servers.Order("b", Side.Buy, 500, 10.1m, OrderType.Loc));
        string[] args = [Path.Combine(Sample, "trade.js"), $"{server.Address("fix")}", folder.Write("FIX42.xml", TestTool.Run("fix-dictionary").Succeeded().Output)];
        var trading = TestTool.RunProcessAsync(new ProcessStartInfo("node", args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["AUCTION_ENGINE_TOKEN"] = TestServer.TokenOf("FIRM") },
        });
        foreach (var (order, auction) in new[] { ("open", "09:30"), ("close", "16:00") })
        {
            await Servers.UntilAsync(async () => trading.IsCompleted || (await server.OpenOrdersAsync()).Contains(order));
            await server.AdvanceToAsync(auction);
        }

        Assert.Equal(
            [
                "open: ExecType 0, 0 filled at 0, 300 open",
                "open: ExecType 1, 200 filled at 10.02, 100 open",
                "open: ExecType 4, 200 filled at 10.02, 0 open X: The order's auction has ended.",
                "close: ExecType 0, 0 filled at 0, 200 open",
                "close: ExecType 2, 200 filled at 10.02, 0 open",
            ],
            (await trading).Succeeded().Lines);
        await server.LogsAsync("it logged out");
    }

    private sealed class NodeFactAttribute : FactAttribute
    {
        public NodeFactAttribute() =>
            Skip = Repository.FindProgram("node") is not null && Directory.Exists(Path.Combine(Sample, "node_modules/jspurefix")) ? null : "It needs node, and npm install in samples/fix-client.";
    }
}
