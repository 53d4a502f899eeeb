using System.Collections.Concurrent;
using AuctionEngine.Scenarios;
using CsCheck;
using Xunit.Abstractions;

namespace AuctionEngine.Model.Tests;

/// <summary>Random days through the real engine, the second engine and the auditor. RANDOM_DAYS and RANDOM_SEED choose how many, and which.</summary>
public class RandomDayTests(ITestOutputHelper output)
{
    private static readonly int Days = Sweep.Setting("RANDOM_DAYS", 1_500);
    private static readonly int Seed = Sweep.Setting("RANDOM_SEED", 1);
    private static readonly string[] UnderEveryRulebook =
    [
        "breakers", "prevented self-trades", "decremented orders", "partial cancels", "mass cancels",
        "orders cancelled by a block", "a split", "a dividend", "a delist",
    ];

    [Fact]
    public void Direct_Edge_2015_every_order_type_does_what_its_rule_says() => Check(RandomScenario.Equities, Days, Judge.AgainstModelAndAuditor);

    [Fact]
    public void Option_series_do_what_their_rules_say() => Check(RandomScenario.Options, Days / 2, Judge.AgainstModelAndAuditor);

    [Fact]
    public void Stocks_and_series_share_an_exchange() => Check(RandomScenario.Mixed, Days / 10, Judge.AgainstModelAndAuditor);

    [Fact]
    public void Us_2026_days_do_what_their_rules_say() => CheckAndReach(
        RandomScenario.Us2026,
        Days / 2,
        [
            "limit states", "pauses", "collar extensions", "repeated extensions", "early reopenings", "paused closes",
            "other halted closes", "orders held at a band", .. UnderEveryRulebook,
        ]);

    [Fact]
    public void Any_price_rule_and_every_command_work_under_the_filed_rulebooks() =>
        CheckAndReach(RandomScenario.MixedWithEveryCommand, Days / 2, UnderEveryRulebook);

    [Fact]
    public void A_snapshot_a_preview_or_a_dry_run_changes_nothing_that_follows() =>
        CheckEveryKind(Days / 8, Judge.WhenInterrupted);

    [Fact]
    public void A_dry_run_shows_what_the_desk_command_then_does() => CheckEveryKind(Days / 6, QueryJudge.OfDryRuns);

    [Fact]
    public void A_members_orders_are_found_by_its_index_as_by_a_scan() =>
        CheckEveryKind(Days / 20, QueryJudge.OfMembersOrders);

    [Fact]
    public void A_span_of_commands_gives_the_same_events() => CheckEveryKind(Days / 8, Judge.InOneSpan);

    [Fact]
    public void A_sharded_exchange_gives_the_same_events() => CheckEveryKind(Days / 15, Judge.WhenSharded);

    [Fact]
    public void The_top_of_the_book_is_the_second_engines_through_shards_and_snapshots() =>
        CheckEveryKind(Days / 15, Judge.WithTopOfBook);

    [Fact]
    public void A_failure_shrinks_to_a_small_file_that_plays()
    {
        static bool HasClosingTrade(Script script) => script.PlayEngine().Any(e => e is Trade { Auction: AuctionKind.Close });
        var large = Enumerable.Range(1, 100).Select(seed => Script.Of(RandomScenario.Equities(seed))).First(script => script.Commands.Count > 100 && HasClosingTrade(script));

        var small = Shrinker.Shrink(large, HasClosingTrade);

        Assert.InRange(small.Commands.Count, 4, 6);
        Assert.True(HasClosingTrade(Script.Parse(TextOf(small))));
    }

    private static string TextOf(Script script) => ScenarioWriter.ToText(script.Commands, script.Seed, script.Rulebook);

    /// <summary>Judges the days, and demands that at least one in 200 reaches each of the things named.</summary>
    private void CheckAndReach(Func<int, RandomScenario> make, int days, string[] names)
    {
        var reach = new Reach();
        Check(make, days, script => Judge.AgainstModelAndAuditor(script, reach));
        output.WriteLine(reach.ToString());
        Assert.All(names, name => Assert.InRange(reach.DaysWith(name), days / 200, int.MaxValue));
    }

    private void CheckEveryKind(int daysOfEach, Func<Script, string?> judge)
    {
        Check(RandomScenario.Mixed, daysOfEach, judge);
        Check(RandomScenario.Us2026, daysOfEach, judge);
        Check(RandomScenario.MixedWithEveryCommand, daysOfEach, judge);
    }

    private void Check(Func<int, RandomScenario> make, int days, Func<Script, string?> judge)
    {
        var failures = new ConcurrentQueue<Script>();
        Parallel.ForEach(Scenarios(make, days).TakeWhile(_ => failures.IsEmpty), scenario =>
        {
            if (judge(Script.Of(scenario)) is not null)
            {
                failures.Enqueue(Script.Of(scenario));
            }
        });

        if (failures.TryPeek(out var failure))
        {
            var small = Shrinker.Shrink(failure, script => judge(script) is not null);
            var path = Path.Combine(AppContext.BaseDirectory, $"failure-{small.Seed}.csv");
            File.WriteAllText(path, TextOf(small));
            Assert.Fail($"{judge(small)}\n\nTo see it: auction-engine run {path} --format jsonl\n{TextOf(small)}");
        }
    }

    private IEnumerable<RandomScenario> Scenarios(Func<int, RandomScenario> make, int days)
    {
        var (generator, random) = (Gen.Int.Uniform.Select(make), new PCG(0, (ulong)Seed));
        var (played, commands) = (0, 0L);
        while (played < days)
        {
            var scenario = generator.Generate(random, null, out _);
            (played, commands) = (played + scenario.Days, commands + scenario.Commands.Count);
            yield return scenario;
        }

        output.WriteLine($"{played} days, {commands} commands");
    }
}
