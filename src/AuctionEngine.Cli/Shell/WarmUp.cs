using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>
/// Much of a short run goes on loading types, and on the generic code that cannot be compiled ahead of time.
/// So a second core plays a tiny day of its own while the first is still reading the command line.
/// </summary>
internal static class WarmUp
{
    private const string Day = """
        time,action,symbol,id,side,type,qty,price
        15:54,list,A,,,,,1
        ,new,A,1,buy,limit,1,1
        ,new,A,2,sell,loc,1,1
        """;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Play) { IsBackground = true }.UnsafeStart();
        }
    }

    private static void Play()
    {
        using var scenario = ScenarioReader.FromText(Day);
        var summary = new RunSummary();
        ScenarioPlayer.PlayOverlapped(scenario, new(summary));
        summary.WriteTo(TextWriter.Null);
    }
}
