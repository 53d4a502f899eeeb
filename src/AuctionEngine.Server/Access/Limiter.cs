using System.Collections.Concurrent;

namespace AuctionEngine.Server.Access;

/// <summary>Counts what each caller uses against the <see cref="Limits"/>. All gateways share one, so a member gains nothing by using several.</summary>
internal sealed class Limiter(Limits limits, TimeProvider clock)
{
    private readonly ConcurrentDictionary<string, Allowance> allowances = [];
    private readonly Dictionary<string, int> streams = [];

    /// <summary>Takes commands from a member's allowance. If there is not enough it takes none, and says so in a sentence.</summary>
    public string? Admit(string member, int commands = 1)
    {
        var allowance = allowances.GetOrAdd(member, _ => new());
        lock (allowance)
        {
            var now = clock.GetTimestamp();
            allowance.Used = Math.Max(0, allowance.Used - (clock.GetElapsedTime(allowance.AsOf, now).TotalSeconds * limits.OrderRate));
            allowance.AsOf = now;
            if (allowance.Used + commands > limits.OrderRate)
            {
                return $"A member may send {limits.OrderRate} commands a second.";
            }

            allowance.Used += commands;
            return null;
        }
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

    private sealed class Allowance
    {
        public double Used { get; set; }

        public long AsOf { get; set; }
    }
}
