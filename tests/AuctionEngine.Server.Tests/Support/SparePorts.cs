using System.Net;
using AuctionEngine.Server.Hosting;

namespace AuctionEngine.Server.Tests;

/// <summary>Ports that stay free while a server restarts, because they are below those that the system hands out.</summary>
internal static class SparePorts
{
    private static int next = 10_000 + (Environment.ProcessId % 100 * 100);

    public static int Take()
    {
        while (true)
        {
            var port = Interlocked.Add(ref next, 2);
            if (Record.Exception(() => Ports.Take(IPAddress.Loopback, port).Dispose()) is null)
            {
                return port;
            }
        }
    }
}
