using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using AuctionEngine.Protocols;

namespace AuctionEngine.Server.Gateways;

/// <summary>A connection is closed for a reason of ours, which is logged.</summary>
internal sealed class DisconnectException(string reason) : Exception(reason);

/// <summary>A gateway's TCP connection. It holds a bounded amount of what the peer sends, and waits a bounded time for it to read.</summary>
internal sealed class Connection : IDisposable
{
    /// <summary>How long a client has to log in, on every gateway.</summary>
    public static readonly TimeSpan LoginTime = TimeSpan.FromSeconds(30);

    private const int BlockLength = 64 * 1024;

    private readonly byte[] buffer = new byte[BlockLength];
    private readonly CancellationTokenSource closing;
    private readonly ServerOptions options;
    private Stream stream;
    private int start;
    private int end;

    public Connection(Socket socket, ServerOptions options, CancellationToken stopping)
    {
        socket.NoDelay = true;
        (this.options, closing, stream, Peer) = (options, CancellationTokenSource.CreateLinkedTokenSource(stopping), new NetworkStream(socket, ownsSocket: true), (IPEndPoint)socket.RemoteEndPoint!);
        Closing = closing.Token;
    }

    public IPEndPoint Peer { get; }

    /// <summary>The server is stopping, or the connection has been closed. That ends reads, but not a last write.</summary>
    public CancellationToken Closing { get; }

    public TimeProvider Time => options.Sequencer.Time;

    /// <summary>Speaks TLS from here on, after a handshake.</summary>
    public Task SecureAsync(Func<SslStream, Task> handshake)
    {
        var secure = new SslStream(stream);
        stream = secure;
        return handshake(secure);
    }

    /// <summary>The next packet if all of it has come, and otherwise nothing. It is good until the next read.</summary>
    public ReadOnlyMemory<byte> Peek(Framing framing) => buffer.AsMemory(start, framing(buffer.AsSpan(start..end)));

    public void Skip(int length) => start += length;

    /// <summary>Waits for more bytes. The peer's clean close is an <see cref="EndOfStreamException"/>.</summary>
    public async Task FillAsync()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        var read = await stream.ReadAsync(buffer.AsMemory(end), Closing);
        end += read > 0 ? read : throw (end > 0 ? new DisconnectException("it closed the connection in the middle of a message") : new EndOfStreamException("it closed the connection"));
    }

    /// <summary>Waits for the next packet, and leaves it to be read.</summary>
    public async Task<ReadOnlyMemory<byte>> PeekAsync(Framing framing)
    {
        while (Peek(framing).IsEmpty)
        {
            await FillAsync();
        }

        return Peek(framing);
    }

    public async Task<byte[]> ReadAsync(Framing framing)
    {
        var packet = await PeekAsync(framing);
        Skip(packet.Length);
        return packet.ToArray();
    }

    /// <summary>Gives up on the peer, for a reason such as "it was silent for", if something takes too long.</summary>
    public async Task<T> WithinAsync<T>(TimeSpan limit, string reason, Task<T> work)
    {
        try
        {
            return await work.WaitAsync(limit, Time);
        }
        catch (TimeoutException)
        {
            throw new DisconnectException(FormattableString.Invariant($"{reason} {limit.TotalSeconds} seconds"));
        }
    }

    public Task<T> LogInAsync<T>(Task<T> login) => WithinAsync(LoginTime, "it did not log in within", login);

    public async Task WriteAsync(ReadOnlyMemory<byte> bytes)
    {
        for (var at = 0; at < bytes.Length; at += BlockLength)
        {
            await WithinAsync(options.Limits.WriteDeadline, "it read nothing for", WriteBlockAsync(bytes.Slice(at, Math.Min(BlockLength, bytes.Length - at))));
        }
    }

    /// <summary>Any thread may call it, and more than once.</summary>
    public void Dispose()
    {
        lock (buffer)
        {
            if (!Closing.IsCancellationRequested)
            {
                closing.Cancel();
            }

            closing.Dispose();
            stream.Dispose();
        }
    }

    private async Task<bool> WriteBlockAsync(ReadOnlyMemory<byte> block)
    {
        await stream.WriteAsync(block);
        return true;
    }
}
