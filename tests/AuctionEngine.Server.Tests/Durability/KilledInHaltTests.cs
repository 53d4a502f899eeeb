using AuctionEngine.Client;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Durability;

/// <summary>Kills the real server with SIGKILL in a Limit State, in a pause and in a circuit breaker.</summary>
public sealed class KilledInHaltTests
{
    private const string Header = "time,action,symbol,id,member,side,qty,price,level\n";

    /// <summary>
    /// The rows of each life, and the state that it dies in. What follows each depends on timers, samples or a
    /// collar that it had.
    /// </summary>
    private static readonly (string Rows, string Dies)[] Lives =
    [
        ("""
        10:00:00,list,ZVZZT,,,,,20.00,
        10:00:10,tape,ZVZZT,,,,100,20.30,
        10:01:00,new,ZVZZT,b1,A,buy,100,25.00,
        10:01:05,new,ZVZZT,s0,B,sell,100,24.00,
        """, "Regular Unspecified Up"),
        ("""
        10:01:10,cancel,ZVZZT,b1,A,,,,
        10:01:12,new,ZVZZT,b2,A,buy,100,25.00,
        10:01:20,new,ZVZZT,b3,A,buy,100,19.00,
        """, "Regular Unspecified Up"),
        ("""
        10:02:00,new,ZVZZT,b4,A,buy,500,24.00,
        10:08:00,new,ZVZZT,s1,B,sell,100,24.00,
        """, "QuoteOnly Luld "),
        ("""
        11:00:00,circuit_breaker,*,,,,,,1
        11:05:00,new,ZVZZT,s2,B,sell,100,23.90,
        """, "QuoteOnly CircuitBreaker "),
        ("""
        12:00:00,circuit_breaker,*,,,,,,1
        13:00:00,circuit_breaker,*,,,,,,3
        """, "Halted CircuitBreaker "),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_comes_back_to_the_same_events(bool fromSnapshots)
    {
        using var folder = new ScratchFolder();
        string[] flags = ["--clock", "manual", "--rulebook", "us-2026", "--data", folder.Path];
        foreach (var (rows, dies) in Lives)
        {
            await using var doomed = await ServeProcess.StartAsync(flags, isBrief: true);
            await Running.Tool(["send", "-", "--server", doomed.Url], Header + rows).EndsAsync();
            using var client = new ExchangeClient(doomed.Url);
            var symbol = (await client.Market.GetSnapshotAsync(new())).Symbols.Single();
            Assert.Equal(dies, $"{symbol.Status} {symbol.Reason} {symbol.Bands?.LimitState}");
            if (fromSnapshots)
            {
                await client.Desk.StoreSnapshotAsync(new());
            }
        }

        Assert.Equal(fromSnapshots, Directory.GetFiles(folder.Path, "*.snapshot").Length > 0);
        await using var serve = await ServeProcess.StartAsync(flags, isBrief: true);
        await Running.Tool(["clock", "20:00", "--server", serve.Url]).EndsAsync();
        var watch = await Running
            .Tool(["watch", "--from", "1", "--until", "20:00", "--format", "jsonl", "--server", serve.Url])
            .EndsAsync();

        var day = Header + string.Join('\n', Lives.Select(life => life.Rows));
        var kinds = Enum.GetValues<EventKind>().Where(kind => kind.IsPublic()).Select(kind => kind.Word());
        var expected = await RunAsync(day, "--rulebook", "us-2026", "--events", string.Join(',', kinds));
        Assert.Contains(expected, line => line.Contains("\"reason\":\"collar\"", StringComparison.Ordinal));
        Assert.Equal(Numbered(expected), watch.Output.Lines);
    }
}
