using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>
/// Keeps two orders of one member from trading on the continuous book, if both ask for that (rule 15.1).
/// </summary>
internal static class SelfTrades
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPrevented(in Order arriving, in Order resting) =>
        arriving.SelfTradePrevention is not null
        && resting.SelfTradePrevention is not null
        && arriving.Member == resting.Member;

    /// <summary>Does what the arriving order's mode says, to the resting order first.</summary>
    /// <returns>Whether the arriving order is to be cancelled, which is left to the caller.</returns>
    public static bool Prevent(Listing listing, ref Order arriving, int restingSlot)
    {
        ref var resting = ref listing.Orders[restingSlot];
        var (restingLeft, arrivingLeft) = SharesLeft(arriving, resting);
        if (restingLeft == 0)
        {
            listing.Cancel(restingSlot, CancelReason.SelfTrade);
        }
        else if (restingLeft < resting.Open)
        {
            listing.Reduce(ref resting, restingLeft);
        }

        if (arrivingLeft > 0 && arrivingLeft < arriving.Open)
        {
            arriving.Open = arrivingLeft;
            listing.ReportModified(arriving);
        }

        return arrivingLeft == 0;
    }

    /// <summary>The open shares that each order keeps. An order that keeps none is cancelled.</summary>
    private static (int Resting, int Arriving) SharesLeft(in Order arriving, in Order resting)
    {
        var excess = arriving.Open - resting.Open;
        var bothDecrement = resting.SelfTradePrevention == SelfTradePrevention.Decrement;
        return (arriving.SelfTradePrevention, excess) switch
        {
            (SelfTradePrevention.Newest, _) or (SelfTradePrevention.Smallest, < 0) => (resting.Open, 0),
            (SelfTradePrevention.Oldest, _) or (SelfTradePrevention.Smallest, > 0) => (0, arriving.Open),
            (SelfTradePrevention.Decrement, > 0) => (0, excess),
            (SelfTradePrevention.Decrement, < 0) when bothDecrement => (-excess, 0),
            _ => (0, 0),
        };
    }
}
