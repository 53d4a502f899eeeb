using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests.Simulation;

/// <summary>An operator who starts a stopped server with one fact wrong.</summary>
internal sealed class WrongStart(SteppedServer server, Random random)
{
    /// <summary>
    /// Makes one of the mistakes that are open to it, and checks that the start is refused with nothing changed.
    /// </summary>
    /// <param name="played">A count of the scenario's rows that the journal is known to hold.</param>
    /// <returns>The mistake's name.</returns>
    public string Try(int played)
    {
        var right = server.Options;
        var now = MarketTime.FromDateTimeOffset(server.Clock.GetUtcNow());
        var mistakes = Mistakes(right, played).ToList();
        var mistake = mistakes[random.Next(mistakes.Count)];
        var changes = server.Disk.Changes;

        mistake.Make();
        Assert.Contains(
            mistake.Refusal, Assert.Throws<JournalException>(server.Open).Message, StringComparison.Ordinal);
        Assert.Equal(changes, server.Disk.Changes);

        server.Options = right;
        server.Clock.Jump(now);
        return mistake.Name;
    }

    private IEnumerable<Mistake> Mistakes(SequencerOptions right, int played)
    {
        yield return new("wrong seed", "another seed", () => server.Options = right with { Seed = right.Seed + 1 });
        yield return new("wrong clock", "--change-clock", () => server.Options = WithOtherClock(right));
        if (right.IsWallClock)
        {
            var gap = ClockGuard.LongestGap + TimeSpan.FromMinutes(random.Next(1, 100_000));
            var lag = ClockGuard.Skew + TimeSpan.FromSeconds(random.Next(1, 100_000));
            yield return new("long gap", "--catch-up", () => server.Clock.Jump(server.JournalTime() + gap));
            yield return new("clock behind", "would stand still", () => server.Clock.Jump(server.JournalTime() - lag));
            yield break;
        }

        var days = random.Next(2) == 0 ? -7 : 7;
        yield return new("wrong date", "--date", () => server.Options = WithOtherDate(right, days));
        if (played > 0)
        {
            var place = random.Next(played);
            yield return new("changed row", "another scenario", () => server.Options = WithOtherRow(right, place));
        }
    }

    private static SequencerOptions WithOtherDate(SequencerOptions right, int days) => right with
    {
        Date = right.Date!.Value.AddDays(days),
        Scenario = right.Scenario is { } rows
            ? () => rows().Select(row => row with { Time = row.Time + TimeSpan.FromDays(days) })
            : null,
    };

    private static SequencerOptions WithOtherRow(SequencerOptions right, int place) => right with
    {
        Scenario = () =>
        {
            var rows = right.Scenario!().ToList();
            var index = rows.Index().Where(row => row.Item.Action != CommandAction.Advance).ElementAt(place).Index;
            rows[index] = rows[index] with { Quantity = (rows[index].Quantity ?? 0) ^ 1 };
            return rows;
        },
    };

    private SequencerOptions WithOtherClock(SequencerOptions right)
    {
        SequencerOptions[] clocks =
        [
            right with { ManualClock = true },
            right with { ManualClock = false, Start = TimeOnly.MinValue },
            right with { ManualClock = false, Start = null, Scenario = null },
        ];
        return clocks.Where(other => other.Clock != right.Clock).ElementAt(random.Next(2));
    }

    private sealed record Mistake(string Name, string Refusal, Action Make);
}
