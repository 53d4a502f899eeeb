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
        options.IsWallClock ? clock.Now : StartOf(options));

    public static string NewRunId() => RandomNumberGenerator.GetHexString(16, lowercase: true);

    public static void Check(SequencerOptions options, RunSettings stored, string location)
    {
        // The stored seed may be secret, so the message never gives it.
        var problem = options.Partition != stored.Partition ? $"is for partition {stored.Partition}, not {options.Partition}"
            : options.Seed is { } seed && seed != stored.Seed ? "has another seed. Leave --seed out, or start a new journal"
            : options.Rulebook is { } rules && rules != stored.Rulebook ? $"has other rules ({stored.Rulebook.Name}). Leave --rulebook out, or start a new journal"
            : null;
        if (problem is not null)
        {
            throw new JournalException($"The journal in {location} {problem}.");
        }
    }

    private static MarketTime StartOf(SequencerOptions options)
    {
        var times = options.Scenario?.Invoke().Select(row => (MarketTime?)row.Time) ?? [];
        var date = times.FirstOrDefault()?.Date ?? options.Date ?? DefaultDate;
        var midnight = MarketTime.At(date, 0);

        // Listings come at midnight, and nobody wants to wait from then to the first row that has a time.
        return options.Start is { } start ? MarketTime.At(date, start)
            : options.ManualClock ? midnight
            : times.FirstOrDefault(time => time > midnight) ?? midnight;
    }
}
