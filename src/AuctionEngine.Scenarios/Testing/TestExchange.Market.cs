namespace AuctionEngine.Scenarios;

// Halts of the whole market, and price bands.
public sealed partial class TestExchange
{
    /// <summary>Stops trading in every symbol.</summary>
    public TestExchange HaltAll(string? reason = null) =>
        Send(new() { Action = CommandAction.Halt, Symbol = Command.AllSymbols, Note = reason });

    /// <summary>Does as <see cref="Resume"/> does, for every symbol.</summary>
    public TestExchange ResumeAll(TimeSpan? period = null) =>
        Send(new() { Action = CommandAction.Resume, Symbol = Command.AllSymbols, Duration = period });

    /// <summary>
    /// Declares a market-wide circuit breaker: 15 minutes at level 1 or 2, and the rest of the day at level 3.
    /// </summary>
    public TestExchange CircuitBreaker(int level) => Send(Command.CircuitBreaker(Now, level));

    /// <summary>
    /// The chosen symbol's price bands and Limit State. It has them only in regular trading, under a rulebook such
    /// as <see cref="Rulebook.Us2026"/>.
    /// </summary>
    public PriceBands? Bands() => playback.BandsOf(Symbol());
}
