using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using AuctionEngine.Protocols;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Gateways;

/// <summary>A connection is closed for a reason of ours, which is logged.</summary>
internal sealed class DisconnectException(string reason) : Exception(reason);

/// <summary>A gateway's TCP connection. It holds a bounded amount of what the peer sends, and waits a bounded time for it to read.</summary>
internal sealed class Connection : IDisposable
{
    private const int BlockLength = 64 * 1024;

    private readonly byte[] buffer = new byte[BlockLength];
    private readonly CancellationTokenSource closing = new();
    private readonly CancellationTokenRegistration serverStop;
    private readonly ServerOptions options;
    private Stream stream;
    private IDisposable? accountWatch;
    private volatile string? endReason;
    private int start;
    private int end;

    public Connection(Socket socket, ServerOptions options, CancellationToken stopping)
    {
        socket.NoDelay = true;
        this.options = options;
        stream = new NetworkStream(socket, ownsSocket: true);
        Peer = (IPEndPoint)socket.RemoteEndPoint!;
        serverStop = stopping.Register(closing.Cancel);
    }

    public IPEndPoint Peer { get; }

    /// <summary>The server is stopping, or the connection has been closed. That ends reads, but not a last write.</summary>
    public CancellationToken Closing => closing.Token;

    /// <summary>Why <see cref="End"/> was called, if it was.</summary>
    public string? EndReason => endReason;

    /// <summary>Its share of the limit on connections, if it came in through a port.</summary>
    public ConnectionLimiter.Place? Place { get; set; }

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

    public Task<T> LogInAsync<T>(Task<T> login) => WithinAsync(Limits.FirstWordTime, "it did not log in within", login);

    /// <summary>
    /// The peer has logged in. It keeps its place, until a reload gives accounts that would not let it in as it is.
    /// </summary>
    public void KeepWhile(LiveAccounts accounts, Func<Accounts, bool> isAdmitted)
    {
        Place?.Keep();
        accountWatch = accounts.Watch(
            isAdmitted, () => End("the password has been withdrawn, or its account has changed"));
    }

    /// <summary>Ends its reads from any thread, as a stop of the server does, but for a reason of its own.</summary>
    public void End(string reason)
    {
        lock (buffer)
        {
            if (!Closing.IsCancellationRequested)
            {
                endReason = reason;

                // What waits for it must not run on this thread, which has others to end.
                _ = closing.CancelAsync();
            }
        }
    }

    /// <summary>Cuts it from any thread with no last word, as a failure of the network does.</summary>
    public void Cut(string reason)
    {
        lock (buffer)
        {
            endReason = reason;
            stream.Dispose();
        }
    }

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
        accountWatch?.Dispose();
        lock (buffer)
        {
            if (!Closing.IsCancellationRequested)
            {
                closing.Cancel();
            }

            serverStop.Unregister();
            stream.Dispose();
        }

        Place?.Dispose();
    }

    private async Task<bool> WriteBlockAsync(ReadOnlyMemory<byte> block)
    {
        await stream.WriteAsync(block);
        return true;
    }
}
