using AuctionEngine.Auctions;
using AuctionEngine.Listings;

namespace AuctionEngine.Desk;

/// <summary>What a market-wide circuit breaker does to one stock (rule 14.2).</summary>
internal static class CircuitBreakers
{
    /// <summary>The level that halts the market for the rest of the day.</summary>
    private const int LastLevel = 3;

    public static Refusal? Declare(Listing listing, in Command command)
    {
        if (command is not { Symbol: Command.AllSymbols, Level: >= 1 and <= LastLevel and int level })
        {
            return Refusal.Order("A circuit_breaker needs the symbol * and a level from 1 to 3.");
        }

        if (Check(listing, level) is { } refusal)
        {
            return refusal;
        }

        listing.Session.CircuitBreakerLevel = level;
        if (listing.Status == TradingStatus.Halted)
        {
            return null;
        }

        if (listing.AwaitsIpo)
        {
            Halting.Stop(listing, HaltReason.CircuitBreaker);
        }
        else if (level == LastLevel)
        {
            Halting.Stop(listing, HaltReason.CircuitBreaker);
            listing.Halt!.EndsWithDay = true;
        }
        else
        {
            Halting.StopAndResume(listing, HaltReason.CircuitBreaker, listing.Context.Rules.CircuitBreakerLength);
            AuctionFeed.PublishPeriod(listing);
        }

        return null;
    }

    private static Refusal? Check(Listing listing, int level)
    {
        var now = listing.Context.Now;
        var session = listing.Session;
        var open = session.Day.StockEnds[(int)Phase.OpeningLocked];
        var close = session.TimeOf(AuctionKind.Close);
        if (now < open || now >= close)
        {
            return Refusal.State(
                $"A circuit breaker is declared from {open.ToClockString()} until the close at {close.ToClockString()} on a trading day.");
        }

        if (level <= session.CircuitBreakerLevel)
        {
            return Refusal.State(
                $"{listing.Symbol} has already had a circuit breaker of level {session.CircuitBreakerLevel} today.");
        }

        return level < LastLevel && now >= session.Day.CircuitBreakerCutoff
            ? Refusal.State($"From {session.Day.CircuitBreakerCutoff.ToClockString()}, only level 3 halts the market.")
            : null;
    }
}
