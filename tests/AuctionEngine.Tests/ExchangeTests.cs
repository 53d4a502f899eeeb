namespace AuctionEngine.Tests;

public class ExchangeTests
{
    private static readonly MarketTime Morning = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));

    [Fact]
    public void Nothing_overflows_with_the_largest_orders_at_the_highest_price()
    {
        var exchange = new TestExchange().List("ZVZZT", Price.MaxValue).At("15:00");
        for (var number = 0; number < 20; number++)
        {
            exchange.Buy($"b{number}", Command.MaxQuantity, OrderType.Loc, Price.MaxValue).Sell($"s{number}", Command.MaxQuantity - 1, OrderType.Moc);
        }

        var events = exchange.RunToEnd().Events;

        var update = events.OfType<AuctionUpdate>().Last();
        Assert.Equal((19_999_999_980, 19_999_999_960, 20), (update.BuyShares, update.PairedShares, update.ImbalanceShares));
        var result = events.OfType<AuctionResult>().Last();
        Assert.Equal((Price.MaxValue, Price.MaxValue, 19_999_999_960), (result.Price!.Value, result.CollarHigh!.Value, result.Shares));
        Assert.Equal(result.Shares, events.OfType<Trade>().Sum(trade => trade.Quantity));
    }

    [Fact]
    public void A_stub_quote_is_a_reference_range_unless_the_rulebook_sets_a_widest()
    {
        static AuctionResult Close(Rulebook rulebook) => new TestExchange(rulebook).List("ZVZZT", 10m).At("15:00").Quote(0.01m, 199_999.99m)
            .Buy("b", 100, OrderType.Moc).Sell("s", 100, OrderType.Loc, 9m).RunToEnd().Events.OfType<AuctionResult>().Last();

        Assert.Equal(100_000m, Close(Rulebook.Bats2011).Price);
        Assert.Equal(10m, Close(Rulebook.Bats2011 with { WidestReferenceRangePercent = 10 }).Price);
    }

    [Fact]
    public void A_time_that_goes_back_is_refused_and_changes_nothing()
    {
        var log = new EventLog();
        var exchange = new Exchange(log);
        exchange.AdvanceTo(Morning);

        Assert.Throws<ArgumentOutOfRangeException>(() => exchange.Apply(Command.List(Morning - TimeSpan.FromTicks(1), "ZVZZT", 10m)));
        Assert.Equal((Morning, 0), (exchange.Now, log.Events.Count));
    }

    [Fact]
    public void Adds_and_cancels_allocate_only_room_for_the_days_ids()
    {
        var exchange = new Exchange(new Silence());
        exchange.Apply(Command.List(Morning, "ZVZZT", 10m));
        var commands = Enumerable.Range(0, 100_000).SelectMany(number => new[]
        {
            Command.New(Morning, "ZVZZT", $"{number}", Side.Buy, number % 2 == 0 ? OrderType.Limit : OrderType.Loc, 100, 9m + (0.01m * (number % 50))),
            Command.Cancel(Morning, "ZVZZT", $"{number}"),
        }).ToArray();

        var allocating = 0;
        foreach (var command in commands)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var accepted = exchange.Apply(command);
            allocating += accepted && GC.GetAllocatedBytesForCurrentThread() == before ? 0 : 1;
        }

        Assert.InRange(allocating, 1, 150);
    }

    [Fact]
    public void A_rejection_says_what_to_send_instead()
    {
        var rejection = new TestExchange().List("ZVZZT", 10m).At("15:55").Buy("b", 100, OrderType.Moc).Events.OfType<CommandRejected>().Single();

        Assert.Equal((RejectReason.OutsideWindow, "MOC orders are accepted until 15:55:00; send an LLOC instead."), (rejection.Reason, rejection.Message));
    }

    private sealed class Silence : EventSink;
}
