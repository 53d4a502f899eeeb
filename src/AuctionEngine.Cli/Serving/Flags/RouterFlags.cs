using System.CommandLine;
using System.Net;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server;
using AuctionEngine.Server.Gateways;
using AuctionEngine.Server.Hosting;

namespace AuctionEngine.Cli;

internal sealed class RouterFlags : GatewayFlags
{
    private const string PasswordVariable = "AUCTION_ENGINE_ROUTE_TOKEN";

    private readonly Option<Uri?> address = SharedOptions.Parsed<Uri?>("--route-to", "HOST:PORT", $"Send routed orders to this market over FIX, with {PasswordVariable} as the password", text =>
        Uri.TryCreate($"fix://{text}", UriKind.Absolute, out var uri) && uri is { Port: > 0, PathAndQuery: "/", UserInfo: "" } ? uri : throw new FormatException($"'{text}' is not a host and a port, such as 127.0.0.1:9878."));

    private readonly Option<(string Id, string Sub)?> sender = Party("--route-as", "Our SenderCompID and SenderSubID there (by default ROUTER/0001, or the partition's number)");
    private readonly Option<(string Id, string Sub)?> target = Party("--route-target", $"That market's CompID and SubID (by default {FixDialect.Exchange}/TEST)");
    private readonly Option<bool> tls = new("--route-tls") { Description = "Speak TLS to that market" };

    protected override Option[] Flags => [address, sender, target, tls];

    protected override IServerExtension Create(ParseResult parsed, ServerOptions options)
    {
        var (uri, password) = (parsed.GetValue(address)!, Terminal.Variable(PasswordVariable)?.Trim() is [_, ..] text ? text : null);
        var (ours, theirs) = (parsed.GetValue(sender) ?? ("ROUTER", $"{options.Sequencer.Partition.Number:D4}"), parsed.GetValue(target) ?? (FixDialect.Exchange, "TEST"));
        var problem = password is null ? null
            : password.AsSpan().ContainsAnyExceptInRange(' ', '~') ? $"{PasswordVariable} may hold only printable ASCII."
            : !uri.IsLoopback && !parsed.GetValue(tls) ? $"{PasswordVariable} would cross the network in the clear, so --route-to {uri.Authority} needs --route-tls."
            : null;
        return problem is null
            ? new FixRouter(new(new DnsEndPoint(uri.IdnHost, uri.Port), new(ours.Id, ours.Sub, theirs.Id, theirs.Sub)) { Password = password, UsesTls = parsed.GetValue(tls) })
            : throw new UsageException(problem);
    }

    private static Option<(string Id, string Sub)?> Party(string name, string description) => SharedOptions.Parsed<(string, string)?>(name, "ID[/SUB]", description, text =>
        text.Split('/') is { Length: <= 2 } parts && Array.TrueForAll(parts, FixIdentity.IsName)
            ? (parts[0], parts.ElementAtOrDefault(1) ?? "")
            : throw new FormatException($"'{text}' is not an id, or an id and a sub-id with / between them, each of {FixIdentity.NameRule}."));
}
