namespace AuctionEngine.Analysis.Generating;

/// <summary>The times of one trading day, which may close early or have a rulebook's own hours.</summary>
internal sealed class DayTimes(Rulebook rules, DateOnly date)
{
    public MarketTime Start { get; } = MarketTime.At(date, rules.DayStart);

    public MarketTime OpeningCutoff { get; } = MarketTime.At(date, rules.OpeningCutoff);

    public MarketTime Open { get; } = MarketTime.At(date, rules.Open);

    public MarketTime ClosingCutoff { get; } = new TradingCalendar(rules).Closing(date, rules.ClosingCutoff);

    public MarketTime Close { get; } = new TradingCalendar(rules).Closing(date, rules.Close);

    /// <summary>
    /// The time that is as far from the open toward the closing cutoff as this one is on a usual day.
    /// </summary>
    public MarketTime Around(int hour, int minute)
    {
        var usual = Rulebook.Bats2011;
        var part = (new TimeOnly(hour, minute) - usual.Open) / (usual.ClosingCutoff - usual.Open);
        return Open + TimeSpan.FromSeconds(Math.Round((ClosingCutoff - Open).TotalSeconds * part));
    }

    /// <summary>The end of something that starts during the day, but no later than the closing cutoff.</summary>
    public MarketTime After(MarketTime start, TimeSpan length) =>
        length < ClosingCutoff - start ? start + length : ClosingCutoff;
}
