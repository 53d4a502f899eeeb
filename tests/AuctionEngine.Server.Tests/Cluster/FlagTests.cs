using AuctionEngine.Cli.Tests;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>Mistakes in the flags for a cluster, which are named before anything is opened.</summary>
public sealed class FlagTests
{
    [Theory]
    [InlineData("--partition 3/2", "K is from 1 to N")]
    [InlineData("--partition 0/2", "K is from 1 to N")]
    [InlineData("--partition 2", "K is from 1 to N")]
    [InlineData("--lease 0.5", "from 1 to 600")]
    [InlineData("--lease 3", "no use without --journal")]
    [InlineData("--nats-replicas 1", "no use unless the journal is written to NATS")]
    [InlineData("--nats-replicas 6", "from 1 to 5")]
    [InlineData("--change-clock", "no use without --data or --journal")]
    [InlineData("--data folder --clock manual --catch-up", "no use but on the wall clock")]
    [InlineData("--journal folder", "nats://HOST:PORT")]
    [InlineData("--data folder --journal folder", "--data has no use with --journal")]
    [InlineData("--nats-creds no-such-file", "there is no file")]
    public void Serve_names_the_mistake(string flags, string message)
    {
        var result = TestTool.Run(["serve", "--port", "0", .. flags.Split(' ')]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }
}
