namespace AuctionEngine.Tests;

public class ShardedHaltTests
{
    [Fact]
    public void A_breaker_and_a_halt_of_all_symbols_reach_every_shard_and_give_the_events_of_one_thread()
    {
        const int Symbols = 12;
        static MarketTime At(int hour) => MarketTime.At(new(2012, 3, 23), new TimeOnly(hour, 0));
        Command[] day =
        [
            .. Enumerable.Range(0, Symbols).Select(number => Command.List(At(10), $"S{number}", 10m)),
            Command.CircuitBreaker(At(11), 1),
            new() { Time = At(12), Action = CommandAction.Halt, Symbol = Command.AllSymbols },
            new() { Time = At(13), Action = CommandAction.Resume, Symbol = Command.AllSymbols },
            Command.CircuitBreaker(At(14), 3),
            Command.Advance(At(20)),
        ];
        var (alone, sharded) = (new EventLog(), new EventLog());
        var exchange = new Exchange(alone, Rulebook.Us2026);

        Array.ForEach(day, command => exchange.Apply(command));
        new ShardedExchange(sharded, threads: 3, Rulebook.Us2026).Apply(day);

        Assert.Equal(alone.Events, sharded.Events);
        Assert.Equal(
            [
                "QuoteOnly CircuitBreaker 12", "Halted Regulatory 12", "QuoteOnly Regulatory 12",
                "Halted CircuitBreaker 12",
            ],
            sharded.Events.OfType<StatusChanged>().Where(change => change.Reason is not null)
                .CountBy(change => $"{change.Status} {change.Reason}").Select(count => $"{count.Key} {count.Value}"));
    }
}
