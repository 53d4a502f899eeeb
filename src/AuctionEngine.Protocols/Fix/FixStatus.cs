namespace AuctionEngine.Protocols.Fix;

/// <summary>The values of OrdStatus (39), which ExecType (150) shares.</summary>
internal static class FixStatus
{
    public const char New = '0';
    public const char PartlyFilled = '1';
    public const char Filled = '2';
    public const char Cancelled = '4';
    public const char Replaced = '5';
    public const char Rejected = '8';

    /// <summary>Only an ExecType.</summary>
    public const char Restated = 'D';

    /// <summary>Only an ExecType, and Cboe's own.</summary>
    public const char MassCancelled = 'M';
}
