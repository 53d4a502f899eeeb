namespace AuctionEngine;

/// <summary>
/// Numbers what commands lead to. A release begins a new edition if it adds a kind of event or a field, or
/// corrects a rule. A journal records the edition of each frame, so a replay knows what was published at the
/// time.
/// </summary>
internal static class Edition
{
    /// <summary>Release 1's.</summary>
    public const int First = 1;

    public const int Current = 2;
}
