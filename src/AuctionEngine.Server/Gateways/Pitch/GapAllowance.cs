namespace AuctionEngine.Server.Gateways;

/// <summary>Counts one caller's gap requests in each second, minute and day of the wall clock.</summary>
internal sealed class GapAllowance
{
    private readonly (char Refusal, long Ticks, int Limit, long Period, int Used)[] windows =
        [('D', TimeSpan.TicksPerDay, 100_000, 0, 0), ('M', TimeSpan.TicksPerMinute, 1_500, 0, 0), ('S', TimeSpan.TicksPerSecond, 320, 0, 0)];

    /// <summary>Counts a request, or gives the status that refuses it.</summary>
    public char? Take(DateTimeOffset now)
    {
        lock (windows)
        {
            foreach (ref var window in windows.AsSpan())
            {
                var period = now.UtcTicks / window.Ticks;
                (window.Period, window.Used) = (period, period == window.Period ? window.Used : 0);
                if (window.Used == window.Limit)
                {
                    return window.Refusal;
                }
            }

            foreach (ref var window in windows.AsSpan())
            {
                window.Used++;
            }

            return null;
        }
    }
}
