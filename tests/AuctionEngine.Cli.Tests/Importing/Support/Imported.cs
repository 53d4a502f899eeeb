using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli.Tests;

/// <summary>What the tool imported, played on an exchange that must reject none of it.</summary>
internal sealed class Imported
{
    public const string Day = "2020-01-30";

    private readonly EventLog log = new();
    private int played;

    public Imported(ToolResult result)
    {
        Result = result.Succeeded();
        using var scenario = ScenarioReader.FromText(result.Output);
        Commands = [.. scenario.ReadAll()];
        Exchange = new(log, scenario.Rulebook);
    }

    public ToolResult Result { get; }

    public List<Command> Commands { get; }

    public Exchange Exchange { get; }

    /// <summary>
    /// The rows after the header and the settings, with only their clock times and the cells that are filled.
    /// </summary>
    public string[] Rows =>
    [
        .. Result.Lines.Skip(2).Select(line => line.Split(',', StringSplitOptions.RemoveEmptyEntries))
            .Select(cells => string.Join(' ', [cells[0][11..29].TrimEnd('0').TrimEnd('.'), .. cells[1..]])),
    ];

    public static Imported Of(byte[] data, string format, params string[] options) =>
        new(TestTool.Pipe(data, ["import", "-", "--from", format, .. options]));

    public static Imported OfFiles(params string[] args) => new(TestTool.Run(["import", .. args]));

    public static MarketTime At(string clock) => MarketTime.At(new DateOnly(2020, 1, 30), Nanoseconds(clock));

    public static long Nanoseconds(string clock)
    {
        var parts = clock.Split('.');
        var whole = TimeOnly.Parse(parts[0], null).Ticks * TimeSpan.NanosecondsPerTick;
        return whole + (parts.Length == 1 ? 0 : long.Parse(parts[1].PadRight(9, '0'), null));
    }

    public static string[] BookOf(Exchange exchange, string symbol) =>
    [
        .. exchange.DisplayedBook(symbol)
            .Select(order => $"{(order.IsBuy ? "buy" : "sell")} {order.Shares} at {order.Price}"),
    ];

    /// <summary>The number on a line of the counts.</summary>
    public long Count(string what)
    {
        var line = Assert.Single(
            Result.Error.Split('\n'), line => line.StartsWith(what + ": ", StringComparison.Ordinal));
        return long.Parse(line[(what.Length + 2)..].Split(' ')[0], null);
    }

    public Imported PlayTo(MarketTime time)
    {
        for (; played < Commands.Count && Commands[played].Time <= time; played++)
        {
            if (!Exchange.Apply(Commands[played]))
            {
                Assert.Fail($"{log.Events[^1]}");
            }
        }

        Exchange.AdvanceTo(time > Exchange.Now ? time : Exchange.Now);
        return this;
    }

    /// <summary>Plays every row, and the auctions that the last of them are for.</summary>
    public Imported PlayAll() => Commands.Count == 0 ? this : PlayTo(Commands[^1].Time + TimeSpan.FromMilliseconds(1));

    public string[] Book(string symbol) => BookOf(Exchange, symbol);

    public List<T> Events<T>() => [.. log.Events.OfType<T>()];

    /// <summary>The auctions that traded.</summary>
    public string[] Prints() =>
    [
        .. Events<AuctionResult>().Where(auction => auction.Shares > 0)
            .Select(auction => $"{auction.Symbol} {auction.Auction.Word()} {auction.Shares} at {auction.Price}"),
    ];
}
