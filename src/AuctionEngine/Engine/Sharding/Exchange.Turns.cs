using AuctionEngine.Engine;
using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine;

// A shard's part in the rounds of TimerRounds.
public sealed partial class Exchange
{
    /// <inheritdoc cref="Timers.ListDueAt"/>
    internal void ListDueAt(MarketTime instant, List<Listing> due) => timers.ListDueAt(instant, due);

    /// <summary>Runs the timers of the first symbol that is due at an instant.</summary>
    /// <param name="instant">The round's time.</param>
    /// <param name="room">The thread's own room to work in, which is in its processor's cache.</param>
    /// <param name="upcoming">The symbol of the thread's next turn.</param>
    internal void RunTurn(MarketTime instant, AuctionWorkspace room, Listing? upcoming)
    {
        var own = context.Workspace;
        context.Workspace = room;
        timers.Upcoming = upcoming;
        while (RunNextTimer().Due <= instant)
        {
            // Its timer has set another for this instant, which is still part of its turn.
        }

        timers.Upcoming = null;
        context.Workspace = own;
    }
}
