using System.Net;
using System.Net.Sockets;

namespace AuctionEngine.Server.Hosting;

/// <summary>The server's two neighbouring ports. They are taken before the journal is opened, so that a port in use changes nothing.</summary>
internal sealed class Ports : IDisposable
{
    private const int Attempts = 100;

    private readonly Socket grpc;
    private readonly Socket console;

    private Ports(Socket grpc, Socket console) =>
        (this.grpc, this.console, Grpc, Console) = (grpc, console, (IPEndPoint)grpc.LocalEndPoint!, (IPEndPoint)console.LocalEndPoint!);

    public IPEndPoint Grpc { get; }

    public IPEndPoint Console { get; }

    /// <summary>Listens on a port and the next, or with 0 on any free pair. A failure is an <see cref="IOException"/>.</summary>
    public static Ports Take(IPAddress address, int port)
    {
        for (var attempt = 1; ; attempt++)
        {
            var grpc = Listen(address, port);
            try
            {
                return new(grpc, Listen(address, ((IPEndPoint)grpc.LocalEndPoint!).Port + 1));
            }
            catch (IOException)
            {
                grpc.Dispose();
                if (port != 0 || attempt == Attempts)
                {
                    throw;
                }
            }
        }
    }

    public Socket SocketOf(EndPoint endpoint) => endpoint.Equals(Grpc) ? grpc : console;

    public void Dispose()
    {
        grpc.Dispose();
        console.Dispose();
    }

    /// <summary>Listens on the port that a flag gave. A failure is an <see cref="IOException"/>.</summary>
    public static Socket Listen(IPAddress address, int port, string flag = "--port")
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            if (address.Equals(IPAddress.IPv6Any))
            {
                socket.DualMode = true;
            }

            socket.Bind(new IPEndPoint(address, port));
            socket.Listen();
            return socket;
        }
        catch (Exception exception) when (exception is SocketException or ArgumentOutOfRangeException)
        {
            socket.Dispose();
            throw new IOException(
                exception is SocketException { SocketErrorCode: SocketError.AddressAlreadyInUse }
                    ? $"Port {port} on {address} is already in use; choose another with {flag}, or let {flag} 0 find a free one."
                    : $"Cannot listen on port {port} of {address}: {exception.Message}.",
                exception);
        }
    }
}
