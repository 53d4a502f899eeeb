using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>The days that <c>results</c> is asked for: one date, the last, or all.</summary>
internal sealed record DayChoice(DateOnly? Date, bool IsAll)
{
    public static DayChoice All { get; } = new(null, IsAll: true);

    public static DayChoice Last { get; } = new(null, IsAll: false);

    public static DayChoice Parse(string text) => text.ToLowerInvariant() switch
    {
        "all" => All,
        "last" => Last,
        _ => new(SharedOptions.ParseDate(text), IsAll: false),
    };

    /// <param name="held">The days that have results, oldest first.</param>
    /// <param name="today">
    /// The exchange's date. A halt in the night begins the next day's results, which are not yet the last.
    /// </param>
    public IReadOnlyList<DateOnly> Among(IReadOnlyList<DateOnly> held, DateOnly today)
    {
        if (Date is not { } date)
        {
            return IsAll ? held : [.. held.Where(day => day <= today).TakeLast(1)];
        }

        var others = held.Count > 0
            ? $"There are some from {held[0].Iso()} to {held[^1].Iso()}."
            : "There are none for any day.";
        return held.Contains(date)
            ? [date]
            : throw new UsageException($"There are no results for {date.Iso()}. {others}");
    }
}
