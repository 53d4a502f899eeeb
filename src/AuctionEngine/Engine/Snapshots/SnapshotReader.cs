using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>Reads what a <see cref="SnapshotWriter"/> of any version wrote.</summary>
internal sealed class SnapshotReader(BinaryReader reader)
{
    private readonly byte[] id = new byte[4 * OrderId.MaxLength];
    private int version;

    public void Read(ExchangeContext context, ListingTable listings)
    {
        version = reader.ReadInt32();
        if (version is < 1 or > SnapshotWriter.Version)
        {
            throw new InvalidDataException(
                $"The exchange's state is stored in format {version}, and this version of AuctionEngine reads only up to format {SnapshotWriter.Version}.");
        }

        context.Now = reader.ReadTime();
        reader.Repeat(() => context.MarketMakers.Add(reader.ReadString(), reader.ReadString()));
        reader.Repeat(() => context.MarketMakers.Permissions.Add((reader.ReadString(), reader.ReadString())));
        if (version == 1)
        {
            reader.Repeat(() => listings.Add(ReadListing(context, listings.NextIndex)));
            return;
        }

        reader.Repeat(() => context.BlockedMembers.Add(reader.ReadString()));
        var nextIndex = reader.ReadInt32();
        reader.Repeat(() => listings.Add(ReadListing(context, index: reader.ReadInt32())));
        listings.SkipTo(nextIndex);
    }

    private Listing ReadListing(ExchangeContext context, int index)
    {
        var symbol = reader.ReadString();
        var traits = (ListingTraits)reader.ReadByte();
        var listing = new Listing(context, symbol, index, OptionSeries.For(traits))
        {
            IsTier1 = traits.HasFlag(ListingTraits.Tier1),
        };
        listing.SetAwayQuote(reader.ReadOptionalPrice(), reader.ReadOptionalPrice());
        listing.ShortSale.SetBase(reader.ReadOptionalPrice(), context.Rules);
        listing.ShortSale.TriggeredToday = reader.ReadBoolean();
        listing.ShortSale.CarriedOver = reader.ReadBoolean();
        StoredSession.Read(reader, listing.Session, version);
        listing.HasIdleUpdates = Array.Exists(listing.Session.EarlyUpdates, updates => !updates.NeedsLook);
        listing.Halt = StoredHalt.Read(reader, version);
        if (version >= 2)
        {
            listing.Bands = StoredBands.Read(reader, context.Rules);
            reader.Repeat(() => (listing.WaitingActions ??= []).Add(ReadWaitingAction()));
        }

        Read(listing.Sales);

        listing.LastNumber = reader.ReadUInt32();
        var entries = new List<int>();
        reader.Repeat(() =>
        {
            var member = context.Members.FindOrAdd(reader.ReadString());
            entries.Add(listing.Ids.TryAdd(ReadId(), member, OrderPool.NoSlot, reader.ReadUInt32()));
        });
        if (version >= 2)
        {
            ReadParties(listing.Sales.Trades, entries);
        }

        reader.Repeat(() => ReadOrder(listing));
        foreach (var entry in entries.Where(entry => listing.Ids[entry].Slot != OrderPool.NoSlot))
        {
            listing.ByMember.Add(listing.Ids[entry].Member, entry);
        }

        listing.RebuildBooks(listing.InTimeOrder());
        return listing;
    }

    private WaitingAction ReadWaitingAction()
    {
        var what = (CorporateActionKind)reader.ReadByte();
        var ratio = SplitRatio.Unpack(reader.ReadInt64());
        return new(what, ratio.IsValid ? ratio : null, reader.ReadOptionalPrice());
    }

    private void Read(Sales sales)
    {
        sales.PreviousClose = reader.ReadPrice();
        sales.EarlierTrade = reader.ReadOptionalPrice();
        sales.Official[(int)AuctionKind.Open] = reader.ReadOptionalPrice();
        sales.Official[(int)AuctionKind.Close] = reader.ReadOptionalPrice();
        sales.Official[(int)AuctionKind.Ipo] = reader.ReadOptionalPrice();
        sales.Tape = reader.ReadTape();
        sales.TapeLow = reader.ReadOptionalPrice();
        var nextTradeId = reader.ReadInt64();
        sales.FirstTradeOfLow = reader.ReadInt64();
        sales.Trades = ReadTrades(nextTradeId);
        sales.FindLow();
    }

    private TradeLog ReadTrades(long nextId)
    {
        var broken = new List<long>();
        var runs = new List<TradeRun>();
        reader.Repeat(() => broken.Add(reader.ReadInt64()));
        reader.Repeat(() => runs.Add(ReadRun()));
        var trades = new TradeLog(runs.Count > 0 ? runs[0].FirstTradeId : nextId);
        runs.ForEach(trades.Begin);
        while (trades.NextId < nextId)
        {
            trades.Add(default);
        }

        broken.ForEach(trades.Break);
        return trades;
    }

    private TradeRun ReadRun()
    {
        var run = new TradeRun(
            reader.ReadInt64(),
            reader.ReadPrice(),
            reader.ReadTime(),
            Auction: null,
            reader.ReadBoolean(),
            reader.ReadBoolean());
        var auction = version >= 2 ? reader.ReadByte() : 0;
        return auction == 0 ? run : run with { Auction = (AuctionKind)(auction - 1) };
    }

    private void ReadParties(TradeLog trades, List<int> entries)
    {
        var count = reader.ReadInt32();
        for (var tradeId = trades.FirstId; tradeId < trades.FirstId + count; tradeId++)
        {
            var shares = reader.Read7BitEncodedInt();
            if (shares > 0)
            {
                var buy = entries[reader.Read7BitEncodedInt()];
                var sell = entries[reader.Read7BitEncodedInt()];
                trades.PartiesOf(tradeId) = new(buy, sell, shares);
            }
        }
    }

    private void ReadOrder(Listing listing)
    {
        var member = listing.Context.Members.Find(reader.ReadString());
        var entry = listing.Ids.Find(ReadId(), member);
        var slot = listing.Orders.NextSlot;
        listing.Ids[entry].Slot = slot;

        ref var order = ref listing.Orders.Add();
        order = new()
        {
            Member = member,
            IdEntry = entry,
            IdLength = listing.Ids[entry].Length,
            Stamp = listing.Orders.NextStamp(),
        };
        order.Side = (Side)reader.ReadByte();
        order.Type = (OrderType)reader.ReadByte();
        order.TimeInForce = (TimeInForce)reader.ReadByte();
        order.Instructions = (OrderInstructions)reader.ReadByte();
        order.PartialPostPercent = reader.ReadByte();
        order.Book = (BookKind)reader.ReadByte();
        order.Marks = (OrderMarks)reader.ReadByte();
        order.Limit = Rank.OfLimit(reader.ReadOptionalPrice(), order.IsBuy);
        order.Ranked = Rank.OfLimit(reader.ReadOptionalPrice(), order.IsBuy);
        order.Open = reader.ReadInt32();
        order.Shown = reader.ReadInt32();
        order.DisplaySize = reader.ReadInt32();
        order.DisplayNumber = reader.ReadUInt32();
        if (version >= 2 && reader.ReadByte() is > 0 and var mode)
        {
            order.SelfTradePrevention = (SelfTradePrevention)(mode - 1);
        }

        if (listing.Option is { } series)
        {
            series[slot] = new()
            {
                ImprovePrice = reader.ReadOptionalPrice(),
                Capacity = reader.ReadByte() is var capacity and > 0 ? (Capacity)(capacity - 1) : null,
                DirectedTo = reader.ReadOptionalText(),
                RestedAt = reader.ReadTime(),
                RestedAtBest = reader.ReadBoolean(),
            };
        }
    }

    private Span<byte> ReadId()
    {
        var text = id.AsSpan(0, reader.Read7BitEncodedInt());
        reader.ReadExactly(text);
        return text;
    }
}
