using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>
/// Much of a short run goes on loading types, and on the generic code that cannot be compiled ahead of time.
/// So a second core plays a tiny day of its own while the first is still reading the command line and opening files.
/// </summary>
internal static class WarmUp
{
    public static void Start(bool writesJsonl)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(writesJsonl ? WriteJsonl : Summarize) { IsBackground = true }.UnsafeStart();
        }
    }

    private static void WriteJsonl()
    {
        using var writer = new JsonlEventWriter(Stream.Null);
        Play(writer);
    }

    private static void Summarize()
    {
        var summary = new RunSummary { Results = new(Rulebook.Bats2011) };
        Play(summary);
        summary.WriteTo(TextWriter.Null);
    }

    // It reads no file, since the first core gets to the reader as soon as this one would.
    private static void Play(EventSink sink)
    {
        var time = MarketTime.At(ScenarioReader.DefaultDate, new TimeOnly(15, 54));
        var price = Price.FromUnits(Price.UnitsPerDollar);
        var exchange = new Exchange(sink);
        exchange.Apply(Command.List(time, "A", price));
        exchange.Apply(Command.New(time, "A", "1", Side.Buy, OrderType.Limit, 1, price));
        exchange.Apply(Command.New(time, "A", "2", Side.Sell, OrderType.Loc, 2, price));
        exchange.AdvanceTo(time + TimeSpan.FromHours(2));
    }
}
