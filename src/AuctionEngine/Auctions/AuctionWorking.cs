using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Auctions;

/// <summary>Sets out the working of a symbol's auction, for <c>explain</c> and the desk.</summary>
internal static class AuctionWorking
{
    /// <summary>An auction as it would run now, with those of the orders given that take part.</summary>
    public static AuctionAnalysis Of(
        Listing listing, AuctionKind auction, ReadOnlySpan<int> inTimeOrder, int? rowsEachSide = null) =>
        Of(listing, AuctionCurves.Price(listing, auction), inTimeOrder, rowsEachSide);

    /// <summary>The same, for an auction that has just been priced.</summary>
    public static AuctionAnalysis Of(
        Listing listing, in AuctionPricing pricing, ReadOnlySpan<int> inTimeOrder, int? rowsEachSide)
    {
        var participants = new List<Participant>();
        foreach (var slot in inTimeOrder)
        {
            ref var order = ref listing.Orders[slot];
            if (pricing.Terms.Takes(order.Book))
            {
                participants.Add(ParticipantOf(listing, order, pricing.Terms.Floor));
            }
        }

        var extension = pricing.Terms.Book == BookKind.Halt ? QuoteOnlyPeriods.ExtensionDue(listing, pricing) : null;
        return Analyses.Of(pricing, participants, rowsEachSide) with
        {
            Time = listing.Context.Now,
            WouldExtend = extension?.Reason,
        };
    }

    private static Participant ParticipantOf(Listing listing, in Order order, Rank floor)
    {
        var entry = new AuctionEntry
        {
            Id = listing.IdOf(order),
            Member = listing.MemberOf(order),
            Side = order.Side,
            Type = order.Type,
            Book = order.Book,
            Limit = order.Limit.AsPrice,
            Shares = order.Open,
        };
        var working = Uncrossing.WorkingRank(listing, order, floor);
        return new(entry, listing.OwnRank(order), working, order.Shown, order.QueuesAsHidden);
    }
}
