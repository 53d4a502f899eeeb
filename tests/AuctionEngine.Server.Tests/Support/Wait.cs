using System.Diagnostics;

namespace AuctionEngine.Server.Tests;

internal static class Wait
{
    public static async Task UntilAsync(Func<bool> condition, Func<string> complaint)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(5))
        {
            if (waited.Elapsed > TestServer.Patience)
            {
                Assert.Fail(complaint());
            }
        }
    }
}
