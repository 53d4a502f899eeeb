using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>Where a search of the day's trades goes on from.</summary>
internal readonly record struct TradePlace(int ListingIndex, long TradeId);

/// <summary>Finds today's trades that pass every filter that is set. Each end of a range is included.</summary>
/// <remarks>
/// The symbol, the trade id and the times lead straight to their trades. The other filters must look at each of those,
/// so a search goes in stretches, and commands can be applied between them.
/// </remarks>
internal sealed record TradeSearch
{
    /// <summary>The most symbols and trades that one stretch looks at.</summary>
    public const int Stretch = 2_000;

    public string? Symbol { get; init; }

    public long? TradeId { get; init; }

    public MarketTime? From { get; init; }

    public MarketTime? To { get; init; }

    public Price? MinPrice { get; init; }

    public Price? MaxPrice { get; init; }

    public string? Member { get; init; }

    public string? OrderId { get; init; }

    public bool? IsBroken { get; init; }

    /// <summary>Adds the trades of one stretch to a list, until it has so many.</summary>
    /// <returns>Where to go on from: the next that passes if the list is full, or null if there are no more.</returns>
    public TradePlace? Continue(Exchange exchange, TradePlace place, List<TradeView> found, int most)
    {
        var steps = 0;
        foreach (var listing in Listings(exchange, place.ListingIndex))
        {
            var (first, end) = IdsIn(listing.Sales.Trades);
            var id = listing.Index == place.ListingIndex ? Math.Max(first, place.TradeId) : first;
            for (; id < end && ++steps <= Stretch; id++)
            {
                var trade = TradeView.Of(listing, id)!;
                if (!Passes(trade))
                {
                    continue;
                }

                if (found.Count == most)
                {
                    return new(listing.Index, id);
                }

                found.Add(trade);
            }

            if (++steps > Stretch)
            {
                return new(listing.Index, id);
            }
        }

        return null;
    }

    private IEnumerable<Listing> Listings(Exchange exchange, int fromIndex)
    {
        if (Symbol is null)
        {
            return exchange.ListingsFrom(fromIndex);
        }

        return exchange.FindListing(Symbol) is { } only && only.Index >= fromIndex ? [only] : [];
    }

    /// <summary>The first id that the times and the trade id allow, and the one after the last.</summary>
    private (long First, long End) IdsIn(TradeLog trades)
    {
        var first = From is { } from ? trades.FirstIdFrom(from) : trades.FirstId;
        var end = To is { } to ? trades.FirstIdFrom(new(to.UnixNanoseconds + 1)) : trades.NextId;
        if (TradeId is not { } only)
        {
            return (first, end);
        }

        return only >= first && only < end ? (only, only + 1) : (first, first);
    }

    private bool Passes(TradeView trade) =>
        !(trade.Price < MinPrice || trade.Price > MaxPrice)
        && (IsBroken is null || IsBroken == trade.IsBroken)
        && (IsWanted(trade.Buyer) || IsWanted(trade.Seller));

    private bool IsWanted(TradeParty? party) =>
        (Member is null || Member == party?.Member) && (OrderId is null || OrderId == party?.Id);
}
