namespace AuctionEngine.Auctions;

/// <summary>The random part of an IPO's Quote-Only Period (rule 4.4).</summary>
/// <remarks>
/// It is a fixed hash and not a generator's next value, so no other symbol, shard or restart changes it. Stored
/// days depend on it.
/// </remarks>
internal static class RandomPeriod
{
    /// <summary>
    /// A whole number of milliseconds from zero to <paramref name="longest"/>, for a symbol's draws of a day
    /// counted from 0.
    /// </summary>
    public static TimeSpan Draw(long seed, string symbol, DateOnly date, int number, TimeSpan longest)
    {
        var state = Mix((ulong)seed, (ulong)date.DayNumber);
        foreach (var character in symbol)
        {
            state = Mix(state, character);
        }

        var choices = (ulong)(longest.Ticks / TimeSpan.TicksPerMillisecond) + 1;
        return TimeSpan.FromMilliseconds((long)(Mix(state, (ulong)number) % choices));
    }

    // One step of SplitMix64, with a value folded in.
    private static ulong Mix(ulong state, ulong value)
    {
        state = (state ^ value) + 0x9E3779B97F4A7C15;
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }
}
