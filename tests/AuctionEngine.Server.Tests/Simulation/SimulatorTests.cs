using Xunit.Abstractions;

namespace AuctionEngine.Server.Tests.Simulation;

public sealed class SimulatorTests(ITestOutputHelper output)
{
    /// <summary>Set SIMULATOR_SEEDS=100000 for the long run, and with SIMULATOR_FIRST_SEED to replay one failure.</summary>
    [Fact]
    public void No_failure_loses_doubles_or_changes_what_was_acknowledged_or_published()
    {
        var (first, count, tally) = (Sweep.Setting("SIMULATOR_FIRST_SEED", 0), Sweep.Setting("SIMULATOR_SEEDS", 500), new Dictionary<string, int>());
        for (var seed = first; seed < first + count; seed++)
        {
            if (Record.Exception(new Simulator(seed, tally).Run) is { } failure)
            {
                Assert.Fail($"Seed {seed}: {failure}");
            }
        }

        output.WriteLine($"{count} seeds: {string.Join(", ", tally.OrderBy(entry => entry.Key, StringComparer.Ordinal))}");
        string[] hazards =
        [
            "Crash", "FailedFlush", "Full", "torn frame", "clock jump", "clean stop", "power cut at rest",
            "unknown outcome", "repeat",
            "desk snapshot", "failed snapshot", "wrong seed", "wrong clock", "wrong date", "changed row", "long gap",
            "clock behind",
        ];
        Assert.All(hazards, hazard => Assert.True(tally.GetValueOrDefault(hazard) >= count / 50, $"Too few of: {hazard}"));
    }
}
