using System.Net;
using System.Net.Sockets;

namespace AuctionEngine.Server.Gateways;

/// <summary>Where PITCH is sent, and where its recovery services listen.</summary>
/// <param name="Feed">A multicast group, or a plain UDP address.</param>
internal sealed record PitchOptions(IPEndPoint Feed)
{
    public const byte DefaultTimeToLive = 1;

    /// <summary>Where gaps are resent: by default the next port, and for a group the next group too.</summary>
    public IPEndPoint Resends { get; init; } = new(IsGroup(Feed.Address) ? Next(Feed.Address) : Feed.Address, Feed.Port + 1);

    /// <summary>The address of the interface that multicast leaves by. By default it is the one that the server listens on.</summary>
    public IPAddress? Interface { get; init; }

    /// <summary>
    /// The time to live of multicast packets. With 1 no router passes them on, and with 0 they stay on this
    /// machine.
    /// </summary>
    public byte TimeToLive { get; init; } = DefaultTimeToLive;

    public int GapPort { get; init; }

    public int SpinPort { get; init; }

    public static bool IsGroup(IPAddress address) => address.AddressFamily == AddressFamily.InterNetwork ? address.GetAddressBytes()[0] >> 4 == 0xE : address.IsIPv6Multicast;

    private static IPAddress Next(IPAddress group)
    {
        var bytes = group.GetAddressBytes();
        bytes[^1]++;
        return new(bytes);
    }
}
