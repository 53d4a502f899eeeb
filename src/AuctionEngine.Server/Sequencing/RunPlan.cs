using System.Security.Cryptography;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Turns the options into the settings of a new run, and checks them against those of a stored one.</summary>
internal static class RunPlan
{
    private static readonly DateOnly DefaultDate = new(2012, 3, 23);

    /// <summary>Settings for a run, which keeps the rulebook and the seed of the one that it replaces.</summary>
    public static RunSettings New(SequencerOptions options, MarketClock clock, RunSettings? previous) => new(
        NewRunId(),
        previous?.Rulebook ?? options.Rulebook ?? Rulebook.Bats2011,
        previous?.Seed ?? options.Seed ?? (options.IsWallClock ? BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long))) & long.MaxValue : 0),
        options.Partition,
        options.IsWallClock ? clock.Now : StartOf(options, previous));

    public static string NewRunId() => RandomNumberGenerator.GetHexString(16, lowercase: true);

    public static void Check(SequencerOptions options, RunSettings stored, string location)
    {
        if (FindProblem(options, stored) is { } problem)
        {
            throw new JournalException($"The journal in {location} {problem}.");
        }
    }

    private static string? FindProblem(SequencerOptions options, RunSettings stored)
    {
        if (options.Partition != stored.Partition)
        {
            return $"is for partition {stored.Partition}, not {options.Partition}";
        }

        // The stored seed may be secret, so the message never gives it.
        if (options.Seed is { } seed && seed != stored.Seed)
        {
            return "has another seed. Leave --seed out, or start a new journal";
        }

        if (options.Rulebook is { } rules && rules != stored.Rulebook)
        {
            return $"has other rules ({stored.Rulebook.Name}). Leave --rulebook out, or start a new journal";
        }

        var began = stored.Start.Date;
        if (!options.IsWallClock && FirstDay(options) is { } day && day != began)
        {
            return FormattableString.Invariant(
                $"began on {began:yyyy-MM-dd}, not {day:yyyy-MM-dd}. Give the same scenario and --date {began:yyyy-MM-dd}, or start a new journal");
        }

        return null;
    }

    /// <summary>The day that the options name, by their scenario or else by their date.</summary>
    private static DateOnly? FirstDay(SequencerOptions options) =>
        RowTimes(options).FirstOrDefault()?.Date ?? options.Date;

    private static IEnumerable<MarketTime?> RowTimes(SequencerOptions options) =>
        options.Scenario?.Invoke().Select(row => (MarketTime?)row.Time) ?? [];

    private static MarketTime StartOf(SequencerOptions options, RunSettings? previous)
    {
        var date = FirstDay(options) ?? previous?.Start.Date ?? DefaultDate;
        if (options.Start is { } start)
        {
            return MarketTime.At(date, start);
        }

        // Listings come at midnight, and nobody wants to wait from then to the first row that has a time.
        var midnight = MarketTime.At(date, 0);
        return options.ManualClock ? midnight : RowTimes(options).FirstOrDefault(time => time > midnight) ?? midnight;
    }
}
