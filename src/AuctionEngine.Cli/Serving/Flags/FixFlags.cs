using System.CommandLine;
using AuctionEngine.Server;
using AuctionEngine.Server.Gateways;
using AuctionEngine.Server.Hosting;

namespace AuctionEngine.Cli;

internal sealed class FixFlags : GatewayFlags
{
    // The licence of QuickFIX/n asks for the second sentence.
    private readonly Option<int> port = Port(
        "--fix-port", "Take orders over FIX 4.2 on this port; 0 picks a free one. This product includes software developed by quickfixengine.org (http://www.quickfixengine.org/).");

    private readonly Option<string[]?> cancelOnDisconnect = SharedOptions.Parsed<string[]?>(
        "--cancel-on-disconnect", "A,B", $"The members whose FIX orders are cancelled when their connection ends, or {OwedCancels.Everyone} for all", text => text.Split(',', StringSplitOptions.TrimEntries));

    protected override Option[] Flags => [port, cancelOnDisconnect];

    protected override IServerExtension Create(ParseResult parsed, ServerOptions options) => new FixGateway(parsed.GetValue(port), parsed.GetValue(cancelOnDisconnect) ?? []);
}
