namespace AuctionEngine.Tests;

public class ShardedExchangeTests
{
    [Fact]
    public void The_limit_on_symbols_is_for_all_shards_together()
    {
        var time = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));
        var log = new EventLog();
        var symbols = Enumerable.Range(0, Exchange.MaxSymbols + 2).Select(number => $"S{number}").Prepend("S0");

        new ShardedExchange(log, threads: 2).Apply(symbols.Select(symbol => Command.List(time, symbol, 10m)).ToArray());

        Assert.Equal(Exchange.MaxSymbols, log.Events.OfType<StatusChanged>().Count());
        Assert.Equal(
            ["S0", "S100000", "S100001"], log.Events.OfType<CommandRejected>().Select(rejection => rejection.Symbol));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void A_close_of_large_and_small_symbols_gives_the_events_of_one_thread(int threads)
    {
        var day = CrowdedDay();
        var alone = new EventLog();
        var exchange = new Exchange(alone);
        var sharded = new EventLog();

        Array.ForEach(day, command => exchange.Apply(command));
        new ShardedExchange(sharded, threads).Apply(day);

        Assert.Equal(alone.Events, sharded.Events);
        Assert.Equal(200, sharded.Events.OfType<AuctionResult>().Count(result => result.Shares > 0));
    }

    [Fact]
    public void What_the_sink_throws_in_the_middle_of_a_close_reaches_the_caller()
    {
        var exchange = new ShardedExchange(new FailsAtTrade("S100"), threads: 4);

        var failure = Assert.Throws<InvalidOperationException>(() => exchange.Apply(CrowdedDay()));

        Assert.Equal("S100", failure.Message);
    }

    [Fact]
    public void The_clock_goes_to_the_end_of_the_calendar_and_no_further()
    {
        var exchange = new ShardedExchange(new EventLog(), threads: 2);

        exchange.AdvanceTo(MarketTime.MaxValue);

        Assert.Equal(MarketTime.MaxValue, exchange.Now);
        Assert.Throws<ArgumentOutOfRangeException>(
            () => exchange.AdvanceTo(MarketTime.MaxValue + TimeSpan.FromSeconds(1)));
    }

    /// <summary>Every fiftieth symbol has more events than a thread may hold. An order brings on the close.</summary>
    private static Command[] CrowdedDay()
    {
        static MarketTime At(int hour) => MarketTime.At(new(2012, 3, 23), new TimeOnly(hour, 0));
        var day = new List<Command>();
        for (var number = 0; number < 200; number++)
        {
            var symbol = $"S{number}";
            day.Add(Command.List(At(10), symbol, 10m));
            for (var order = 0; order < (number % 50 == 1 ? 6000 : 40); order++)
            {
                var price = 9.97m + (order % 7 * 0.01m);
                day.Add(Command.New(At(10), symbol, $"{order}", (Side)(order % 2), OrderType.Loc, 100 + order, price));
            }
        }

        day.Add(Command.New(At(16), "S0", "after", Side.Buy, OrderType.Limit, 100, 10m));
        day.Add(Command.Advance(At(23)));
        return [.. day];
    }

    private sealed class FailsAtTrade(string symbol) : EventSink
    {
        public override void On(in Trade e)
        {
            if (e.Symbol == symbol)
            {
                throw new InvalidOperationException(symbol);
            }
        }
    }
}
