namespace AuctionEngine.Client;

/// <summary>How symbols are shared out among the partitions of an exchange.</summary>
public static class Partitions
{
    /// <summary>The trailer in which a server names the right partition, when it is sent a symbol that is not its own.</summary>
    public const string Trailer = "auction-partition";

    private const uint FnvOffset = 2_166_136_261;
    private const uint FnvPrime = 16_777_619;

    /// <summary>A symbol's partition, from 1 to <paramref name="count"/>: 1 plus the remainder of its 32-bit FNV-1a hash.</summary>
    public static int Of(string symbol, int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        var hash = FnvOffset;
        foreach (var character in symbol)
        {
            hash = (hash ^ character) * FnvPrime;
        }

        return 1 + (int)(hash % (uint)count);
    }
}
