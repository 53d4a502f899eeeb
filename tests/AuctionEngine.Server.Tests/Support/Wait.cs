using System.Diagnostics;

namespace AuctionEngine.Server.Tests;

internal static class Wait
{
    public static Task UntilAsync(Func<bool> condition, Func<string> complaint) => UntilAsync(() => Task.FromResult(condition()), complaint);

    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> complaint)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(5))
        {
            if (waited.Elapsed > TestServer.Patience)
            {
                Assert.Fail(complaint());
            }
        }
    }
}
