using AuctionEngine.Auctions;
using AuctionEngine.Listings;

namespace AuctionEngine.Desk;

/// <summary>
/// The desk's delay, suspension and reinstatement of an Opening or Closing Auction (rules 4.8 and 4.10).
/// </summary>
internal static class ScheduleChanges
{
    public static Refusal? Apply(Listing listing, in Command command)
    {
        if (command.Auction is not { } auction || auction is not (AuctionKind.Open or AuctionKind.Close))
        {
            return Refusal.State($"A {command.Action.Word()} needs the auction open or close.");
        }

        var session = listing.Session;
        if (listing.Option is not null)
        {
            return Refusal.State("An option series has no auctions.");
        }

        if (session.Day.Date != listing.Context.Now.Date)
        {
            return Refusal.State(
                $"There are no more auctions today; the next can be changed from midnight on {session.Day.Date:O}.");
        }

        if (session.Phase > Session.PhaseBefore(auction))
        {
            return Refusal.State($"The time of today's {auction.Title()} has passed.");
        }

        return command.Action switch
        {
            CommandAction.Delay => Delay(listing, auction, command.Duration),
            CommandAction.Suspend => Suspend(listing, auction),
            _ => Reinstate(listing, auction),
        };
    }

    private static Refusal? Delay(Listing listing, AuctionKind auction, TimeSpan? seconds)
    {
        var length = seconds ?? TimeSpan.Zero;
        if (Halts.CheckLength(length) is { } refusal)
        {
            return refusal;
        }

        var session = listing.Session;
        var locked = Session.PhaseBefore(auction);
        var time = session.EndOf(locked) + length;
        var bound = session.EndOf(locked + 1);
        if (time >= bound)
        {
            return Refusal.State(
                $"The {auction.Title()} must stay before {(auction == AuctionKind.Open ? "the closing cutoff" : "the end of the day")}, {bound.ToClockString()}.");
        }

        session.SetEnd(locked, time);
        if (session.Phase < locked)
        {
            session.SetEnd(locked - 1, session.EndOf(locked - 1) + length);
        }

        if (auction == AuctionKind.Close && listing.Context.Now < session.LimitOnCloseCutoff)
        {
            session.LimitOnCloseCutoff += length;
        }

        return Announce(
            listing,
            auction,
            ScheduleChange.Delayed,
            $"is delayed to {time.ToClockString()}{(session.IsSuspended(auction) ? ", and stays suspended" : "")}");
    }

    private static Refusal? Suspend(Listing listing, AuctionKind auction)
    {
        listing.Session.SetSuspended(auction, true);
        return Announce(
            listing, auction, ScheduleChange.Suspended, "is suspended, and the last sale will be the official price");
    }

    private static Refusal? Reinstate(Listing listing, AuctionKind auction)
    {
        var session = listing.Session;
        var now = listing.Context.Now;
        var locked = Session.PhaseBefore(auction);
        var cutoff = session.Day.StockEnds[(int)locked - 1];
        var time = session.Day.StockEnds[(int)locked];
        if (time == session.EndOf(locked) && !session.IsSuspended(auction))
        {
            return Refusal.State($"The {auction.Title()} is neither delayed nor suspended.");
        }

        // A cutoff that had passed before the delay was never moved, so it has nothing to go back to.
        if (time <= now || (cutoff <= now && cutoff != session.EndOf(locked - 1)))
        {
            return Refusal.State(
                $"The original {(time <= now ? $"time, {time.ToClockString()}" : $"cutoff, {cutoff.ToClockString()}")}, has passed.");
        }

        if (auction == AuctionKind.Close && session.TimeOf(AuctionKind.Open) >= cutoff)
        {
            return Refusal.State(
                $"The delayed open would come after the original closing cutoff, {cutoff.ToClockString()}.");
        }

        session.SetEnd(locked - 1, cutoff);
        session.SetEnd(locked, time);
        session.SetSuspended(auction, false);
        if (auction == AuctionKind.Close)
        {
            session.LimitOnCloseCutoff = session.Day.LimitOnCloseCutoff;
        }

        return Announce(listing, auction, ScheduleChange.Reinstated, $"is reinstated for {time.ToClockString()}");
    }

    private static Refusal? Announce(Listing listing, AuctionKind auction, ScheduleChange change, string what)
    {
        listing.Context.Send(new ScheduleNotice
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Auction = auction,
            Change = change,
            ScheduledTime = AuctionFeed.ScheduledTime(listing, auction),
            Message = $"The {auction.Title()} in {listing.Symbol} {what}.",
        });
        return null;
    }
}
