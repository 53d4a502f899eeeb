using System.Globalization;

namespace AuctionEngine.Protocols.Fix;

internal enum FixTagUse
{
    /// <summary><see cref="FixRequestReader"/> honours its value, or refuses it.</summary>
    Read,

    /// <summary>It has no bearing on how the order trades.</summary>
    Label,

    /// <summary>It asks for what the exchange does not do.</summary>
    Refused,
}

/// <summary>What becomes of one tag of a member's message.</summary>
internal sealed record FixTag(int Number, string Name, FixTagUse Use)
{
    /// <summary>Why it is refused.</summary>
    public Refusal? Because { get; init; }

    /// <summary>The values of a refused tag that ask for nothing, and so are taken.</summary>
    public string[] Harmless { get; init; } = [];

    /// <summary>Why a message may not have the tag with this value, if it may not.</summary>
    public Refusal? Check(string value)
    {
        if (Because is null || Array.Exists(Harmless, harmless => AreSame(harmless, value)))
        {
            return null;
        }

        return new(Because.Reason, $"The exchange does not take {Describe(value)}: {Because.Message}.");
    }

    public string Describe(string value) => $"{Name} ({Number}={value})";

    public override string ToString() => $"{Name} ({Number})";

    private static bool AreSame(string first, string second) =>
        first == second || (NumberOf(first) is { } number && number == NumberOf(second));

    private static decimal? NumberOf(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
