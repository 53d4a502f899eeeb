namespace AuctionEngine.Analysis.Generating;

/// <summary>SplitMix64. <see cref="Random"/> does not promise the same numbers from a seed in every version of .NET.</summary>
internal sealed class Dice(long seed)
{
    private ulong state = (ulong)seed;

    /// <summary>From 0 up to but not including 1.</summary>
    public double Fraction()
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return ((bits ^ (bits >> 31)) >> 11) / (double)(1L << 53);
    }

    public int Below(int count) => (int)(Fraction() * count);

    /// <summary>Below a count, and more often small than large.</summary>
    public int MostlySmall(int count) => (int)(Fraction() * Fraction() * count);

    public bool Percent(int chance) => Below(100) < chance;

    public Side Side() => Percent(50) ? AuctionEngine.Side.Buy : AuctionEngine.Side.Sell;
}
