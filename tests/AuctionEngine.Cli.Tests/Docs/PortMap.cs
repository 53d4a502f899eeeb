using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace AuctionEngine.Cli.Tests;

/// <summary>Gives each port that a page names a free one in its place, so that the page never meets another program's server.</summary>
internal sealed partial class PortMap(int defaultPort)
{
    /// <summary>Ports in a row stay in a row: a server takes two, and the NATS sample six.</summary>
    private const int Neighbours = 6;

    // Below the range from which systems hand out ports by themselves, and that of the tests of NATS.
    private static int next = 10_000 + (Environment.ProcessId % 40 * 250);

    private readonly Dictionary<int, int> ports = [];

    public int Default => Of(defaultPort);

    public string Apply(string text)
    {
        // The default comes first, so that the console's port, which is one above it, stays so.
        _ = Default;
        return Port().Replace(text, match => Of(int.Parse(match.Value, CultureInfo.InvariantCulture)).ToString(CultureInfo.InvariantCulture));
    }

    private static bool IsFree(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"(?<=(\d+\.\d+\.\d+\.\d+|localhost):|(--[\w-]*port|--fix|--soup[\w-]*|--pitch[\w-]*| -p|nats-cluster\.sh start \S+)[ =])\d{4,5}\b")]
    private static partial Regex Port();

    private int Of(int port)
    {
        while (!ports.ContainsKey(port))
        {
            var first = Interlocked.Add(ref next, Neighbours);
            if (Enumerable.Range(first, Neighbours).All(IsFree))
            {
                Enumerable.Range(0, Neighbours).ToList().ForEach(offset => ports.TryAdd(port + offset, first + offset));
            }
        }

        return ports[port];
    }
}
