namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// The rules of an imported day: those that leave real orders alone, and let an auction print what it really
/// did.
/// </summary>
internal static class ImportRulebook
{
    /// <summary>
    /// A feed tells of an auction's orders only with its result, so they are taken until the last moment.
    /// </summary>
    public static readonly TimeSpan LockedFor = TimeSpan.FromMicroseconds(1);

    public static Rulebook For(bool knowsPreviousCloses)
    {
        var filed = Rulebook.Bats2011;
        return filed with
        {
            Name = "imported",
            DayStart = new(0, 1),
            DayEnd = new(23, 59),
            OpeningCutoff = filed.Open.Add(-LockedFor),
            ClosingCutoff = filed.Close.Add(-LockedFor),

            // These three make a tape row the reference of the auction that follows it.
            TapeAlwaysCounts = true,
            WidestReferenceRangePercent = 0,
            OwnLastSaleAge = TimeSpan.Zero,

            // A fall from a guessed close is no reason to restrict short sales.
            ShortSaleTriggerPercent = knowsPreviousCloses ? filed.ShortSaleTriggerPercent : 100,
        };
    }
}
