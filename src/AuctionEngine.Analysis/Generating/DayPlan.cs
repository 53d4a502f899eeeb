using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Generating;

/// <summary>
/// Which days to make up, and under which rules. By default it is one day that can be played on any date.
/// </summary>
internal sealed record DayPlan
{
    /// <summary>If given, the scenario names it in its <c>settings</c> row.</summary>
    public Rulebook? Rulebook { get; init; }

    public DateOnly? FirstDate { get; init; }

    public int Days { get; init; } = 1;

    /// <summary>Whether the rows' times have dates.</summary>
    public bool IsDated => FirstDate is not null || Days > 1;

    /// <summary>Why there are no such days, if there are none.</summary>
    public string? Fault()
    {
        var first = Dates().First();
        if (!Calendar.IsTradingDay(first))
        {
            return $"{first.Iso()} is not a trading day. The next is {Calendar.NextTradingDay(first).Iso()}.";
        }

        var end = MarketTime.MaxValue.Date;
        return Dates().Any(date => date > end)
            ? $"The calendar ends on {end.Iso()}, before the last of these days."
            : null;
    }

    public IEnumerable<DateOnly> Dates()
    {
        var calendar = Calendar;
        var date = FirstDate ?? ScenarioReader.DefaultDate;
        yield return date;
        for (var day = 1; day < Days; day++)
        {
            date = calendar.NextTradingDay(date);
            yield return date;
        }
    }

    private TradingCalendar Calendar => new(Rulebook ?? Rulebook.Bats2011);
}
