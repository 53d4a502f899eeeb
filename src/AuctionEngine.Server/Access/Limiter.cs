using System.Collections.Concurrent;
using System.Threading.RateLimiting;

namespace AuctionEngine.Server.Access;

/// <summary>
/// Counts what each caller uses against the <see cref="Limits"/>. All gateways share one, so a member gains
/// nothing by using several.
/// </summary>
internal sealed class Limiter(Limits limits, TimeProvider clock) : IDisposable
{
    private readonly ConcurrentDictionary<string, Allowance> allowances = [];
    private readonly ConcurrentDictionary<string, Allowance> massCancels = [];
    private readonly Dictionary<string, int> streams = [];

    // Anyone may call the feed, from any address, so this one forgets the callers that have gone.
    private readonly PartitionedRateLimiter<string> feedCalls = PartitionedRateLimiter.Create<string, string>(caller =>
        RateLimitPartition.GetFixedWindowLimiter(
            caller, _ => new() { PermitLimit = limits.FeedCallRate, Window = TimeSpan.FromSeconds(1) }));

    /// <summary>
    /// Takes commands from a member's allowance. If there is not enough it takes none, and says so in a sentence.
    /// </summary>
    public string? Admit(string member, int commands = 1) => Take(allowances.GetOrAdd(member, _ => new()), commands);

    /// <summary>
    /// Mass cancels and blocks have an allowance of their own, so that a runaway program can be stopped.
    /// </summary>
    public string? AdmitMassCancels(string member, int commands = 1) =>
        Take(massCancels.GetOrAdd(member, _ => new()), commands);

    /// <summary>
    /// Counts one of the feed's unary calls, unless the caller has made all that it may in this second.
    /// </summary>
    public bool TryCallFeed(string caller)
    {
        using var lease = feedCalls.AttemptAcquire(caller);
        return lease.IsAcquired;
    }

    /// <summary>Counts a stream until <see cref="CloseStream"/>, unless the caller has all that it may.</summary>
    public bool TryOpenStream(string caller)
    {
        lock (streams)
        {
            var open = streams.GetValueOrDefault(caller);
            if (open < limits.Streams)
            {
                streams[caller] = open + 1;
            }

            return open < limits.Streams;
        }
    }

    public void CloseStream(string caller)
    {
        lock (streams)
        {
            if (--streams[caller] == 0)
            {
                streams.Remove(caller);
            }
        }
    }

    public void Dispose() => feedCalls.Dispose();

    private string? Take(Allowance allowance, int commands)
    {
        lock (allowance)
        {
            var now = clock.GetTimestamp();
            allowance.Used = Math.Max(
                0, allowance.Used - (clock.GetElapsedTime(allowance.AsOf, now).TotalSeconds * limits.OrderRate));
            allowance.AsOf = now;
            if (allowance.Used + commands > limits.OrderRate)
            {
                return $"A member may send {limits.OrderRate} commands a second.";
            }

            allowance.Used += commands;
            return null;
        }
    }

    private sealed class Allowance
    {
        public double Used { get; set; }

        public long AsOf { get; set; }
    }
}
