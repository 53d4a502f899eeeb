using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>One symbol on Friday 2012-03-23.</summary>
internal static class Day
{
    public const string Symbol = "ZVZZT";

    public static Command List { get; } = Command.List(At(0, 0), Symbol, 10m);

    public static MarketTime At(int hour, int minute, int second = 0, int day = 23) => MarketTime.At(new(2012, 3, day), new TimeOnly(hour, minute, second));

    public static Command Buy(string id, OrderType type = OrderType.Limit, long quantity = 100, string member = "A") =>
        Command.New(default, Symbol, id, Side.Buy, type, quantity, 10m) with { Member = member };

    public static Command Sell(string id, OrderType type = OrderType.Limit, long quantity = 100, string member = "B") => Buy(id, type, quantity, member) with { Side = Side.Sell };

    /// <summary>A server on the manual clock with the symbol listed, at a time of day.</summary>
    public static SteppedServer Manual(int hour, Func<SequencerOptions, SequencerOptions>? change = null)
    {
        var options = SteppedServer.Defaults with { ManualClock = true };
        var server = new SteppedServer { Options = change?.Invoke(options) ?? options }.Open();
        server.Submit(List, "desk");
        server.AdvanceTo(At(hour, 0));
        return server;
    }
}
