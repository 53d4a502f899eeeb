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
}
