namespace AuctionEngine.Protocols.Pitch;

/// <summary>The day's order and execution ids, which people and FIX read in base 36.</summary>
internal static class PitchIds
{
    public const int OrderDigits = 12;
    public const int ExecutionDigits = 9;

    /// <summary>What is added to the count of executions, so that its first digit is 0, C or R.</summary>
    public const ulong Continuous = 0, Auction = 12 * FirstDigit, Routed = 27 * FirstDigit;

    private const ulong FirstDigit = 36UL * 36 * 36 * 36 * 36 * 36 * 36 * 36;
    private const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    public static ulong Order(int symbolIndex, uint number) => ((ulong)symbolIndex << 32) | number;

    /// <summary>An id for a Trade, above every real order's.</summary>
    public static ulong Throwaway(ulong executions) => (1UL << 50) + executions;

    public static bool IsAuction(ulong execution) => execution / FirstDigit == Auction / FirstDigit;

    public static string Base36(ulong id, int digits)
    {
        Span<char> text = stackalloc char[13];
        var start = text.Length;
        for (; id > 0 || text.Length - start < digits; id /= 36)
        {
            text[--start] = Digits[(int)(id % 36)];
        }

        return new(text[start..]);
    }
}
