using static AuctionEngine.CommandAction;

namespace AuctionEngine.TestSupport;

/// <summary>Now and then adds a command of section 14, which stops or restarts the whole market.</summary>
internal sealed class RandomEmergencies(Dice dice)
{
    private readonly int perThousand = dice.Pick(0, 0, 5, 20);

    public IEnumerable<Command> Next(MarketTime time)
    {
        if (dice.Between(1, 1000) <= perThousand)
        {
            var action = dice.Pick(CircuitBreaker, CircuitBreaker, CircuitBreaker, Halt, Resume, Resume);
            yield return new()
            {
                Time = time,
                Action = action,
                Symbol = Command.AllSymbols,
                Level = action == CircuitBreaker ? dice.Pick(1, 1, 2, 2, 3) : null,
            };
        }
    }
}
