using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace AuctionEngine.Cli.Tests;

/// <summary>Gives each port that a page names a free one in its place, so that the page never meets another program's server.</summary>
internal sealed partial class PortMap(int defaultPort)
{
    // Below the range from which systems hand out ports by themselves.
    private static int next = 20_000 + (Environment.ProcessId % 100 * 100);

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

    [GeneratedRegex(@"(?<=(\d+\.\d+\.\d+\.\d+|localhost):|(--[\w-]*port|--fix|--soup[\w-]*|--pitch[\w-]*| -p)[ =])\d{4,5}\b")]
    private static partial Regex Port();

    private int Of(int port)
    {
        while (!ports.ContainsKey(port))
        {
            var pair = Interlocked.Add(ref next, 2);
            if (IsFree(pair) && IsFree(pair + 1))
            {
                ports[port] = pair;
                ports.TryAdd(port + 1, pair + 1);
            }
        }

        return ports[port];
    }
}
