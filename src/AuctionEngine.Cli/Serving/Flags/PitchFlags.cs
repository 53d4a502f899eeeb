using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using AuctionEngine.Server;
using AuctionEngine.Server.Gateways;
using AuctionEngine.Server.Hosting;

namespace AuctionEngine.Cli;

internal sealed class PitchFlags : GatewayFlags
{
    private readonly Option<IPEndPoint?> feed = Channel("--pitch", "Send multicast PITCH to this group, or to a plain UDP address");
    private readonly Option<IPEndPoint?> resends = Channel("--pitch-resend", "Where gaps are resent (by default the next port, and for a group the next group)");
    private readonly Option<IPAddress?> way = SharedOptions.Parsed<IPAddress?>("--pitch-interface", "ADDRESS", "The interface that multicast leaves by (by default that of --host)", text =>
        IPAddress.TryParse(text, out var address) && address.AddressFamily == AddressFamily.InterNetwork ? address : throw new FormatException($"'{text}' is not an IPv4 address."));

    private readonly Option<byte?> timeToLive = SharedOptions.Parsed<byte?>(
        "--pitch-ttl", "N", "The time to live of multicast packets (by default 1, which no router passes on)", text =>
        (byte)SharedOptions.WholeNumber(text, 0, byte.MaxValue));

    private readonly Option<int> gapPort = Port("--pitch-gap-port", "The port of the gap request service (by default a free one)");
    private readonly Option<int> spinPort = Port("--pitch-spin-port", "The port of the spin service (by default a free one)");

    protected override Option[] Flags => [feed, resends, way, timeToLive, gapPort, spinPort];

    protected override IServerExtension Create(ParseResult parsed, ServerOptions options)
    {
        var pitch = new PitchOptions(parsed.GetValue(feed)!)
        {
            Interface = parsed.GetValue(way),
            TimeToLive = parsed.GetValue(timeToLive) ?? PitchOptions.DefaultTimeToLive,
            GapPort = parsed.GetValue(gapPort),
            SpinPort = parsed.GetValue(spinPort),
        };
        pitch = pitch with { Resends = parsed.GetValue(resends) ?? pitch.Resends };
        if (pitch.Resends.Equals(pitch.Feed))
        {
            throw new UsageException(
                "--pitch-resend must differ from --pitch, or readers would see old messages among the new.");
        }

        var usesMulticast = PitchOptions.IsGroup(pitch.Feed.Address) || PitchOptions.IsGroup(pitch.Resends.Address);
        if (parsed.GetValue(timeToLive) is not null && !usesMulticast)
        {
            throw new UsageException("--pitch-ttl has no use unless --pitch or --pitch-resend is a multicast group.");
        }

        return new PitchGateway(pitch);
    }

    private static Option<IPEndPoint?> Channel(string name, string description) => SharedOptions.Parsed<IPEndPoint?>(name, "ADDRESS:PORT", description, text =>
        IPEndPoint.TryParse(text.Replace("localhost", $"{IPAddress.Loopback}", StringComparison.OrdinalIgnoreCase), out var channel)
        && channel is { AddressFamily: AddressFamily.InterNetwork, Port: > 0 and < IPEndPoint.MaxPort }
            ? channel
            : throw new FormatException($"'{text}' is not an IPv4 address and a port from 1 to {IPEndPoint.MaxPort - 1}, such as 239.1.1.1:30001."));
}
