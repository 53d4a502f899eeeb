using System.CommandLine;
using AuctionEngine.Server;
using AuctionEngine.Server.Gateways;
using AuctionEngine.Server.Hosting;

namespace AuctionEngine.Cli;

internal sealed class SoupFlags : GatewayFlags
{
    private readonly Option<int> port = Port("--soup-port", "Serve the ASCII Auction Feed over SOUP 2.0 on this port; 0 picks a free one");

    protected override Option[] Flags => [port];

    protected override IServerExtension Create(ParseResult parsed, ServerOptions options) => new SoupGateway(parsed.GetValue(port));
}
