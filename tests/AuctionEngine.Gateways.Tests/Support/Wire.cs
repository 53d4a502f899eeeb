using System.Net;
using System.Net.Sockets;
using System.Text;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A plain TCP connection, which shares no code with the gateways.</summary>
internal class Wire(Stream stream) : IDisposable
{
    private readonly BufferedStream input = new(stream);

    public Wire(IPEndPoint address, int? receiveBuffer = null)
        : this(Connect(address, receiveBuffer))
    {
    }

    public static NetworkStream Connect(IPEndPoint address, int? receiveBuffer = null)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        if (receiveBuffer is { } size)
        {
            socket.ReceiveBufferSize = size;
        }

        socket.Connect(address);
        return new(socket, ownsSocket: true);
    }

    public void Write(ReadOnlySpan<byte> bytes) => stream.Write(bytes);

    public void Write(string text) => Write(Encoding.Latin1.GetBytes(text));

    public async Task<byte[]> ReadAsync(int length)
    {
        var bytes = new byte[length];
        await input.ReadExactlyAsync(bytes).AsTask().WaitAsync(TestServer.Patience);
        return bytes;
    }

    /// <summary>The text before the next such character, which is taken too.</summary>
    public async Task<string> ReadToAsync(char end)
    {
        var text = new StringBuilder();
        while ((char)(await ReadAsync(1))[0] is var next && next != end)
        {
            text.Append(next);
        }

        return text.ToString();
    }

    /// <summary>What comes until the server closes the connection.</summary>
    public async Task<string> ReadToEndAsync()
    {
        var rest = new MemoryStream();
        try
        {
            await input.CopyToAsync(rest).WaitAsync(TestServer.Patience);
        }
        catch (IOException)
        {
            // A server that closes with bytes unread resets the connection.
        }

        return Encoding.Latin1.GetString(rest.ToArray());
    }

    public void Dispose() => stream.Dispose();
}
