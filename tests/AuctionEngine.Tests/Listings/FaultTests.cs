namespace AuctionEngine.Tests;

/// <summary>Spoils a symbol's books behind the engine's back, as a bug would.</summary>
public class FaultTests
{
    private static readonly MarketTime Morning = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));

    private readonly EventLog log = new();
    private readonly Exchange exchange;

    public FaultTests()
    {
        exchange = new(log);
        foreach (var symbol in new[] { "BAD", "GOOD" })
        {
            exchange.Apply(Command.List(Morning, symbol, 10m));
            exchange.Apply(Command.New(Morning, symbol, "bid", Side.Buy, OrderType.Limit, 100, 9.99m));
            exchange.Apply(Command.New(Morning, symbol, "deeper", Side.Buy, OrderType.Limit, 100, 9.98m));
            exchange.Apply(Command.New(Morning, symbol, "buyer", Side.Buy, OrderType.Loc, 200, 10m));
            exchange.Apply(Command.New(Morning, symbol, "seller", Side.Sell, OrderType.Loc, 300, 10m));
        }

        log.Clear();
    }

    [Fact]
    public void Bats_2012_a_fault_halts_its_own_symbol_and_the_others_trade_on()
    {
        exchange.FindListing("BAD")!.Bids.Displayed.Best.Shares += 1;

        exchange.Apply(Command.New(Morning, "BAD", "hit", Side.Sell, OrderType.Limit, 100, 9.99m));
        exchange.Apply(Command.New(Morning, "GOOD", "hit", Side.Sell, OrderType.Limit, 100, 9.99m));

        Assert.Equal("BAD", Assert.Single(log.Events.OfType<EngineFault>()).Symbol);
        Assert.Equal(("BAD", TradingStatus.Halted), log.Events.OfType<StatusChanged>().Select(change => (change.Symbol, change.Status)).Single());
        Assert.Equal("GOOD", Assert.Single(log.Events.OfType<Trade>()).Symbol);
        Assert.Equal("hit", Assert.Single(log.Events.OfType<OrderCancelled>()).Id.ToString());
        Assert.Equal(["bid", "deeper", "buyer", "seller"], exchange.OpenOrders("BAD").Select(order => order.Id.ToString()));
    }

    [Fact]
    public void The_desk_can_resume_a_symbol_after_a_fault()
    {
        exchange.FindListing("BAD")!.Bids.Displayed.Best.Shares += 1;
        exchange.Apply(Command.Cancel(Morning, "BAD", "bid"));
        Assert.Single(log.Events.OfType<EngineFault>());

        exchange.Apply(new() { Time = Morning, Action = CommandAction.Resume, Symbol = "BAD" });
        exchange.Apply(Command.New(Morning, "BAD", "hit", Side.Sell, OrderType.Limit, 500, 9.99m));
        exchange.AdvanceTo(Morning + TimeSpan.FromMinutes(5));

        Assert.Equal((AuctionKind.Halt, 100L), log.Events.OfType<Trade>().Select(trade => (trade.Auction!.Value, trade.Quantity)).Single());
    }

    [Fact]
    public void A_fault_in_an_auction_prints_nothing_and_still_gives_one_official_price()
    {
        exchange.FindListing("BAD")!.ClosingBook.Buys.Levels.Best += 50;

        exchange.AdvanceTo(Morning + TimeSpan.FromHours(6));

        Assert.Equal("BAD", Assert.Single(log.Events.OfType<EngineFault>()).Symbol);
        Assert.All(log.Events.Where(e => e is Trade or AuctionResult), e => Assert.Equal("GOOD", e.Symbol));
        Assert.Equal([("BAD", OfficialSource.Fallback), ("GOOD", OfficialSource.Auction)], log.Events.OfType<OfficialPrice>().Select(price => (price.Symbol, price.Source)));
        Assert.Equal(700, log.Events.OfType<OrderCancelled>().Where(cancel => cancel.Symbol == "BAD").Sum(cancel => cancel.Quantity));
    }

    [Fact]
    public void An_exception_from_the_sink_is_the_callers_and_no_fault()
    {
        var throwing = new Exchange(new ThrowingSink());
        throwing.Apply(Command.List(Morning, "ZVZZT", 10m));

        Assert.Throws<InvalidOperationException>(() => throwing.Apply(Command.New(Morning, "ZVZZT", "b", Side.Buy, OrderType.Limit, 100, 10m)));
    }

    [Fact]
    public void So_is_one_that_the_sink_gets_from_our_own_types()
    {
        var throwing = new Exchange(new SinkWithBadPrice());
        throwing.Apply(Command.List(Morning, "ZVZZT", 10m));

        Assert.Throws<ArgumentException>(
            () => throwing.Apply(Command.New(Morning, "ZVZZT", "b", Side.Buy, OrderType.Limit, 100, 10m)));
    }

    [Fact]
    public void And_so_is_one_from_the_depth_sink()
    {
        exchange.Depth = new ThrowingDepthSink();

        Assert.Throws<InvalidOperationException>(() => exchange.Apply(Command.Cancel(Morning, "GOOD", "bid")));
        Assert.Empty(log.Events.OfType<EngineFault>());
    }

    private sealed class ThrowingSink : EventSink
    {
        public override void On(in OrderAccepted e) => throw new InvalidOperationException("The sink's own.");
    }

    private sealed class SinkWithBadPrice : EventSink
    {
        public override void On(in OrderAccepted e) => Price.FromDollars(1.23456m);
    }

    private sealed class ThrowingDepthSink : DepthSink
    {
        public override void Deleted(in DisplayedOrder order) => throw new InvalidOperationException("The sink's own.");
    }
}
