using System.Globalization;

namespace AuctionEngine;

/// <summary>
/// How many new shares a split gives for how many old ones: <c>2:1</c>, or <c>1:10</c> for a reverse split.
/// </summary>
/// <param name="NewShares">The shares after.</param>
/// <param name="OldShares">The shares before.</param>
public readonly record struct SplitRatio(int NewShares, int OldShares)
{
    internal const string Rule = "new shares to old, as two whole numbers from 1 up, such as 2:1 or 1:10";

    internal bool IsValid => NewShares >= 1 && OldShares >= 1;

    /// <summary>Both numbers in one, as a command's field holds them.</summary>
    internal long Packed => ((long)NewShares << 32) | (uint)OldShares;

    /// <summary>Reads text such as <c>2:1</c>.</summary>
    /// <exception cref="FormatException">It is not two whole numbers from 1 up.</exception>
    public static SplitRatio Parse(string text) =>
        TryParse(text) ?? throw new FormatException($"'{text}' is not {Rule}.");

    /// <summary>The ratio as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{NewShares}:{OldShares}");

    internal static SplitRatio Unpack(long packed) => new((int)(packed >> 32), (int)packed);

    internal static SplitRatio? TryParse(string? text) =>
        text?.Split(':') is [var after, var before]
        && new SplitRatio(Count(after), Count(before)) is { IsValid: true } ratio
            ? ratio
            : null;

    private static int Count(string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0;
}
