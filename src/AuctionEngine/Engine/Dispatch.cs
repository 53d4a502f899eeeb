using AuctionEngine.Desk;
using AuctionEngine.Listings;
using AuctionEngine.Trading;

namespace AuctionEngine.Engine;

/// <summary>Which rule handles each command for a listed symbol.</summary>
internal static class Dispatch
{
    public static Refusal? Run(Listing listing, in Command command) => command.Action switch
    {
        CommandAction.New => OrderEntry.New(listing, command),
        CommandAction.Cancel => OrderEntry.Cancel(listing, command),
        CommandAction.Modify => OrderEntry.Modify(listing, command),
        CommandAction.Quote => MarketData.Quote(listing, command),
        CommandAction.Tape => MarketData.Tape(listing, command),
        CommandAction.RouteResult => Routing.TakeResult(listing, command),
        CommandAction.List => NewListings.AlreadyListed(listing.Symbol),
        CommandAction.Halt => Halts.Halt(listing, command),
        CommandAction.Resume or CommandAction.Ipo => Halts.Start(listing, command),
        CommandAction.Extend => Halts.Extend(listing, command),
        CommandAction.Hold => Halts.Hold(listing),
        CommandAction.Release => Halts.Release(listing, command),
        CommandAction.Delay or CommandAction.Suspend or CommandAction.Reinstate =>
            ScheduleChanges.Apply(listing, command),
        CommandAction.Lift => Corrections.Lift(listing),
        CommandAction.CorrectClose => Corrections.CorrectClose(listing, command),
        CommandAction.CorrectOfficial => Corrections.CorrectOfficial(listing, command),
        CommandAction.IssuePrice => Corrections.IssuePrice(listing, command),
        CommandAction.Bust => Corrections.Bust(listing, command),
        CommandAction.ForceCancel => OrderEntry.Cancel(listing, command),
        CommandAction.Register => listing.Context.MarketMakers.Register(command, listing),
        CommandAction.Permit or CommandAction.Revoke => listing.Context.MarketMakers.ChangeList(command),
        CommandAction.CircuitBreaker => CircuitBreakers.Declare(listing, command),
        CommandAction.CancelAll => MassCancels.CancelAll(listing, command),
        CommandAction.Block when command.Symbol.Length == 0 => MassCancels.CancelBlocked(listing, command),
        CommandAction.Block or CommandAction.Unblock => MemberBlocks.Change(listing.Context, command),
        CommandAction.Split => CorporateActions.Split(listing, command),
        CommandAction.Dividend => CorporateActions.Dividend(listing, command),
        CommandAction.Delist => CorporateActions.Delist(listing),
        CommandAction.WithdrawActions => CorporateActions.Withdraw(listing),
        CommandAction.Advance => null,
        _ => Refusal.Order("The action is not one that the exchange knows."),
    };
}
