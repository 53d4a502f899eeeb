using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Gateways;

/// <summary>A group or a plain UDP address that packets are sent to. One that cannot be sent is lost, as it might be on the way.</summary>
internal sealed class PitchChannel : IAsyncDisposable
{
    private readonly Socket socket;
    private readonly IPEndPoint target;
    private readonly SocketAddress address;
    private readonly ILogger logger;
    private SocketError lastError;

    /// <summary>An interface that multicast cannot leave by is an <see cref="IOException"/>.</summary>
    public PitchChannel(IPEndPoint target, IPAddress way, byte timeToLive, ILogger logger)
    {
        this.target = target;
        address = target.Serialize();
        this.logger = logger;
        socket = new(target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            if (PitchOptions.IsGroup(target.Address))
            {
                socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, way.MapToIPv4().GetAddressBytes());
                socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, timeToLive);
            }
        }
        catch (SocketException problem)
        {
            socket.Dispose();
            throw new IOException($"Cannot send to the group {target} by the interface {way}: {problem.Message}. Name one with --pitch-interface.", problem);
        }
    }

    /// <summary>As the socket has it.</summary>
    public int TimeToLive => (int)socket.GetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive)!;

    public void Send(ReadOnlySpan<byte> packet)
    {
        try
        {
            socket.SendTo(packet, SocketFlags.None, address);
            lastError = SocketError.Success;
        }
        catch (SocketException problem)
        {
            if (problem.SocketErrorCode != lastError)
            {
                GatewayLog.Problem(logger, "pitch", $"cannot send to {target}: {problem.Message}");
            }

            lastError = problem.SocketErrorCode;
        }
    }

    public ValueTask DisposeAsync()
    {
        socket.Dispose();
        return ValueTask.CompletedTask;
    }
}
