using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>
/// Writes an exchange's state as the rules describe it: no slot, stamp, link or hash, so the data structures are
/// free to change.
/// </summary>
/// <remarks>
/// Integers are little-endian, text is UTF-8 after its length in 7-bit groups, and a list follows its 32-bit count.
/// A price is a count of $0.0001 and a time one of nanoseconds since 1970, both in 64 bits and both 0 when absent.
/// An enum is its value in one byte.
/// Any change here needs a new <see cref="Version"/>, and <see cref="SnapshotReader"/> must go on reading the old.
/// </remarks>
/// <param name="writer">Where it goes.</param>
/// <param name="isOutline">
/// Whether to leave out what grows with trading: orders, ids, trades and market makers. That is for a dry run.
/// </param>
internal sealed class SnapshotWriter(BinaryWriter writer, bool isOutline = false)
{
    public const int Version = 2;

    public void Write(ExchangeContext context, IReadOnlyList<Listing> listings, int nextIndex)
    {
        writer.Write(Version);
        writer.WriteTime(context.Now);
        var makers = isOutline ? new() : context.MarketMakers;
        WritePairs(makers.Registrations);
        WritePairs(makers.Permissions);
        writer.WriteList([.. context.BlockedMembers.Order(StringComparer.Ordinal)], writer.Write);
        writer.Write(nextIndex);
        writer.Write(listings.Count);
        foreach (var (place, listing) in listings.Index())
        {
            writer.Write(isOutline ? place : listing.Index);
            writer.Write(listing.Symbol);
            writer.Write((byte)listing.Traits);
            writer.WritePrice(listing.AwayBid.AsPrice);
            writer.WritePrice(listing.AwayOffer.AsPrice);
            writer.WritePrice(listing.ShortSale.Base);
            writer.Write(listing.ShortSale.TriggeredToday);
            writer.Write(listing.ShortSale.CarriedOver);
            StoredSession.Write(writer, listing.Session);
            StoredHalt.Write(writer, listing.Halt);
            StoredBands.Write(writer, listing.Bands, context.Now, isOutline);
            writer.WriteList(listing.WaitingActions ?? [], Write);
            Write(listing.Sales);
            writer.Write(listing.LastNumber);
            List<int> ids = isOutline ? [] : [.. listing.Ids.Entries()];
            WriteIds(listing, ids);
            WriteParties(listing.Sales.Trades, ids);
            WriteOrders(listing, isOutline ? [] : listing.InTimeOrder());
        }
    }

    private void Write(WaitingAction action)
    {
        writer.Write((byte)action.What);
        writer.Write(action.Ratio?.Packed ?? 0);
        writer.WritePrice(action.Amount);
    }

    private void Write(Sales sales)
    {
        writer.WritePrice(sales.PreviousClose);
        writer.WritePrice(sales.EarlierTrade);
        writer.WritePrice(sales.Official[(int)AuctionKind.Open]);
        writer.WritePrice(sales.Official[(int)AuctionKind.Close]);
        writer.WritePrice(sales.Official[(int)AuctionKind.Ipo]);
        writer.WriteTape(sales.Tape);
        writer.WritePrice(sales.TapeLow);
        var trades = isOutline ? new(sales.Trades.NextId) : sales.Trades;
        writer.Write(trades.NextId);
        writer.Write(sales.FirstTradeOfLow);
        writer.WriteList([.. trades.Broken], writer.Write);
        writer.WriteList(trades.Runs.ToArray(), run =>
        {
            writer.Write(run.FirstTradeId);
            writer.WritePrice(run.Price);
            writer.WriteTime(run.Time);
            writer.Write(run.IsRegularHours);
            writer.Write(run.IsSale);
            writer.Write((byte)(run.Auction + 1 ?? 0));
        });
    }

    private void WriteIds(Listing listing, List<int> entries) => writer.WriteList(entries, entry =>
    {
        var id = listing.Ids[entry];
        writer.Write(listing.Context.Members[id.Member]);
        Write(listing.Ids.Text(entry, id.Length));
        writer.Write(id.Number);
    });

    /// <summary>
    /// Each trade's shares, and the places of its two orders in the list of ids. Without the ids there are none.
    /// </summary>
    private void WriteParties(TradeLog trades, List<int> ids)
    {
        var count = ids.Count == 0 ? 0 : (int)(trades.NextId - trades.FirstId);
        writer.Write(count);
        for (var id = trades.FirstId; id < trades.FirstId + count; id++)
        {
            var parties = trades.PartiesOf(id);
            writer.Write7BitEncodedInt(parties.Shares);
            if (parties.AreKnown)
            {
                writer.Write7BitEncodedInt(ids.BinarySearch(parties.BuyEntry));
                writer.Write7BitEncodedInt(ids.BinarySearch(parties.SellEntry));
            }
        }
    }

    private void WriteOrders(Listing listing, ReadOnlySpan<int> inTimeOrder)
    {
        writer.Write(inTimeOrder.Length);
        foreach (var slot in inTimeOrder)
        {
            ref var order = ref listing.Orders[slot];
            var working = listing.OwnRank(order);
            var marks = working == order.Limit ? order.Marks & ~OrderMarks.Capped : order.Marks;
            writer.Write(listing.MemberOf(order));
            Write(listing.IdOf(order));
            writer.Write(
                [
                    (byte)order.Side, (byte)order.Type, (byte)order.TimeInForce, (byte)order.Instructions,
                    order.PartialPostPercent, (byte)order.Book, (byte)marks,
                ]);
            writer.WritePrice(order.Limit.AsPrice);
            writer.WritePrice(working.AsPrice);
            writer.Write(order.Open);
            writer.Write(order.Shown);
            writer.Write(order.DisplaySize);
            writer.Write(order.DisplayNumber);
            writer.Write((byte)(order.SelfTradePrevention + 1 ?? 0));
            if (listing.Option?[slot] is { } details)
            {
                writer.WritePrice(details.ImprovePrice);
                writer.Write((byte)(details.Capacity + 1 ?? 0));
                writer.Write(details.DirectedTo ?? "");
                writer.WriteTime(details.RestedAt);
                writer.Write(details.RestedAtBest);
            }
        }
    }

    private void WritePairs(IEnumerable<(string First, string Second)> pairs) =>
        writer.WriteList(pairs.OrderBy(pair => pair.First, StringComparer.Ordinal)
            .ThenBy(pair => pair.Second, StringComparer.Ordinal)
            .ToList(), pair =>
        {
            writer.Write(pair.First);
            writer.Write(pair.Second);
        });

    private void Write(OrderId id)
    {
        writer.Write7BitEncodedInt(id.Utf8.Length);
        writer.Write(id.Utf8);
    }
}
