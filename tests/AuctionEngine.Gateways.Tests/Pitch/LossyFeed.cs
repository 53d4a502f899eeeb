using System.Net;
using System.Net.Sockets;

namespace AuctionEngine.Gateways.Tests;

/// <summary>The two UDP channels of a server, on loopback. It drops some packets on purpose, and recovers them.</summary>
internal sealed class LossyFeed(int seed = 0, int dropPercent = 0) : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(250);

    private readonly Random random = new(seed);
    private readonly Dictionary<uint, byte[]> early = [];
    private uint heard;

    public Socket Live { get; } = Bind();

    public Socket Resends { get; } = Bind();

    public PitchOptions Options => new((IPEndPoint)Live.LocalEndPoint!) { Resends = (IPEndPoint)Resends.LocalEndPoint! };

    public BookReader Book { get; } = new();

    /// <summary>The session's messages that have been applied.</summary>
    public List<byte[]> Session { get; } = [];

    public int Recovered { get; private set; }

    public static byte[]? Receive(Socket socket, TimeSpan patience)
    {
        var packet = new byte[2048];
        return socket.Poll(patience, SelectMode.SelectRead) ? packet[..socket.Receive(packet)] : null;
    }

    /// <summary>The live messages as they come, with none dropped.</summary>
    public IEnumerable<(uint Sequence, byte[] Message)> Messages()
    {
        while (Receive(Live, TestServer.Patience) is { } packet)
        {
            foreach (var message in BookReader.Split(packet))
            {
                yield return message;
            }
        }
    }

    /// <summary>Applies the session's messages up to a number, and asks for those that it missed.</summary>
    public async Task CatchUpAsync(uint last, Func<uint, int, Task> ask)
    {
        while (heard < last && Receive(Live, Quiet) is { } packet)
        {
            Take(packet, isLive: true);
        }

        while (Session.Count < last)
        {
            var next = (uint)Session.Count + 1;
            if (early.Remove(next, out var message))
            {
                Session.Add(message);
                Book.Apply(message);
                continue;
            }

            var missing = Enumerable.Range(0, 100).TakeWhile(step => next + step <= last && !early.ContainsKey(next + (uint)step)).Count();
            await ask(next, missing);
            Recovered += missing;
            while (Receive(Resends, TimeSpan.Zero) is { } packet)
            {
                Take(packet, isLive: false);
            }
        }
    }

    public void NewSession()
    {
        heard = 0;
        early.Clear();
        Session.Clear();
    }

    public void Dispose()
    {
        Live.Dispose();
        Resends.Dispose();
    }

    private static Socket Bind()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveBufferSize = 4 << 20 };
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private void Take(byte[] packet, bool isLive)
    {
        var (messages, dropped) = (BookReader.Split(packet).ToList(), random.Next(100) < dropPercent);

        // Until a session's first packet, what comes is late from the session before.
        if (messages.Count == 0 || (isLive && heard == 0 && messages[0].Sequence != 1))
        {
            return;
        }

        heard = isLive ? messages[^1].Sequence : heard;
        messages.FindAll(item => !dropped && item.Sequence > Session.Count).ForEach(item => early[item.Sequence] = item.Message);
    }
}
