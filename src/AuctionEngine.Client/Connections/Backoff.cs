using System.Diagnostics;

namespace AuctionEngine.Client;

/// <summary>The pauses between rounds of attempts: growing, and uneven so that clients do not all return at once.</summary>
internal sealed class Backoff
{
    private const int LongestMilliseconds = 500;

    private readonly long start = Stopwatch.GetTimestamp();
    private int milliseconds = 20;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    public Task WaitAsync(CancellationToken cancellation)
    {
        milliseconds = Math.Min(2 * milliseconds, LongestMilliseconds);
        return Task.Delay(Random.Shared.Next(milliseconds / 2, milliseconds), cancellation);
    }
}
