using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Pricing;

/// <summary>Whose shares an auction fills first (rule 3.7).</summary>
internal sealed class Allocation
{
    // Buys and sells come in no order, so a side is an index and not a branch.
    private readonly AllocationQueue[] sides = [new(), new()];

    public AllocationQueue Buys => Side(isBuy: true);

    public AllocationQueue Sells => Side(isBuy: false);

    public AllocationQueue Side(bool isBuy) => sides[isBuy ? 1 : 0];

    /// <summary>
    /// Empties both queues, and makes room at once for so many orders. Room that is not used is never touched.
    /// </summary>
    public void Start(int orders)
    {
        Buys.Start(orders);
        Sells.Start(orders);
    }

    /// <summary>Pairs off the two sides, whose queues hold just the orders that the auction price reaches.</summary>
    public Pairing Pair(long shares)
    {
        Invariant.Check(
            Math.Min(Buys.Shares, Sells.Shares) == shares,
            "The shares of an auction's orders are not those of its price levels.");
        return new(Buys.Sort(), Sells.Sort());
    }
}

/// <summary>
/// One side's shares, queued: market orders, then by price, and within a price displayed, hidden and reserve
/// shares, each by time.
/// </summary>
internal sealed class AllocationQueue
{
    private const int TierBits = 2;
    private const int Displayed = 0, Hidden = 1, InReserve = 2;

    private readonly StableSorter portions = new();

    public long Shares { get; private set; }

    public void Start(int orders)
    {
        portions.Clear();
        portions.Reserve(orders);
        Shares = 0;
    }

    /// <summary>Adds an order that is newer than all before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot, Rank working, int open, int shown, bool queuesAsHidden)
    {
        var first = shown == 0 || working == Rank.Market ? open : shown;
        Shares += open;
        portions.Add(
            (working.Value << TierBits) + (queuesAsHidden && working != Rank.Market ? Hidden : Displayed), slot, first);
        if (first < open)
        {
            portions.Add((working.Value << TierBits) + InReserve, slot, open - first);
        }
    }

    /// <summary>The portions of the orders, first to be filled first.</summary>
    public Span<StableSorter.Item> Sort()
    {
        var best = Rank.None.Value;
        var wholeCents = true;
        foreach (ref var portion in portions.Items)
        {
            if ((portion.Key >> TierBits) is var rank && rank != Rank.Market.Value)
            {
                best = Math.Max(best, rank);
                wholeCents &= rank % 100 == 0;
            }
        }

        // Small keys sort in fewer passes: market orders come at 0, and prices by their distance from the best.
        foreach (ref var portion in portions.Items)
        {
            var distance = best - (portion.Key >> TierBits);
            portion.Key = distance < 0
                ? 0
                : (((wholeCents ? distance / 100 : distance) + 1) << TierBits) + (portion.Key & ((1 << TierBits) - 1));
        }

        return portions.Sort();
    }
}

/// <summary>An auction's trades, one at a time.</summary>
internal ref struct Pairing(Span<StableSorter.Item> buys, Span<StableSorter.Item> sells)
{
    private readonly Span<StableSorter.Item> buys = buys;
    private readonly Span<StableSorter.Item> sells = sells;
    private int nextBuy, nextSell;

    /// <summary>Each trade finishes a portion, so there are no more trades than portions.</summary>
    public readonly int MostTrades => buys.Length + sells.Length;

    public readonly bool IsDone => nextBuy == buys.Length || nextSell == sells.Length;

    /// <summary>What the last trade left of the buy's portion.</summary>
    public int BuyLeft { get; private set; }

    /// <summary>What it left of the sell's.</summary>
    public int SellLeft { get; private set; }

    /// <summary>The slots that are some places further down the two queues, or the last ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int Buy, int Sell) Ahead(int places) =>
        (buys[Math.Min(nextBuy + places, buys.Length - 1)].Slot, sells[
            Math.Min(nextSell + places, sells.Length - 1)].Slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext(out int buySlot, out int sellSlot, out int shares)
    {
        if (IsDone)
        {
            buySlot = 0;
            sellSlot = 0;
            shares = 0;
            return false;
        }

        ref var buy = ref buys[nextBuy];
        ref var sell = ref sells[nextSell];
        buySlot = buy.Slot;
        sellSlot = sell.Slot;

        // Which side is the smaller cannot be guessed, so nothing here branches on it.
        var excess = buy.Shares - sell.Shares;
        BuyLeft = excess & ~(excess >> 31);
        SellLeft = BuyLeft - excess;
        shares = buy.Shares - BuyLeft;
        buy.Shares = BuyLeft;
        sell.Shares = SellLeft;
        nextBuy += BuyLeft == 0 ? 1 : 0;
        nextSell += SellLeft == 0 ? 1 : 0;
        return true;
    }
}
