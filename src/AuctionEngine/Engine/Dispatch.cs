using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Desk;
using AuctionEngine.Listings;
using AuctionEngine.Trading;

namespace AuctionEngine.Engine;

/// <summary>Which rule handles each command for a listed symbol.</summary>
internal static class Dispatch
{
    /// <summary>Most commands that come here are orders and quotes, so those are told apart without a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? Run(Listing listing, in Command command, IdKey key) => command.Action switch
    {
        CommandAction.New => OrderEntry.New(listing, command, key),
        CommandAction.Quote => MarketData.Quote(listing, command),
        _ => RunRarer(listing, command, key),
    };

    private static Refusal? RunRarer(Listing listing, in Command command, IdKey key) => command.Action switch
    {
        CommandAction.Cancel => OrderEntry.Cancel(listing, command, key),
        CommandAction.Modify => OrderEntry.Modify(listing, command, key),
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
        CommandAction.ForceCancel => OrderEntry.Cancel(listing, command, key),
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
