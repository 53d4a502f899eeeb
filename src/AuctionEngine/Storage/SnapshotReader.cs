namespace AuctionEngine.Storage;

/// <summary>Reads what a <see cref="SnapshotWriter"/> of any version wrote.</summary>
internal sealed class SnapshotReader(BinaryReader reader)
{
    private readonly byte[] id = new byte[4 * OrderId.MaxLength];

    public List<Listing> Read(Venue venue)
    {
        if (reader.ReadInt32() is var version and not SnapshotWriter.Version)
        {
            throw new InvalidDataException($"The exchange's state is stored in format {version}, and this version of AuctionEngine reads only format {SnapshotWriter.Version}.");
        }

        venue.Now = ReadTime();
        Repeat(() => venue.MarketMakers.Add(reader.ReadString(), reader.ReadString()));
        Repeat(() => venue.MarketMakers.Permissions.Add((reader.ReadString(), reader.ReadString())));
        var listings = new List<Listing>();
        Repeat(() => listings.Add(ReadListing(venue, listings.Count)));
        return listings;
    }

    private Listing ReadListing(Venue venue, int index)
    {
        var listing = new Listing(venue, reader.ReadString(), index, OptionSeries.For((ListingTraits)reader.ReadByte()));
        listing.SetAwayQuote(ReadOptionalPrice(), ReadOptionalPrice());
        listing.ShortSale.SetBase(ReadOptionalPrice(), venue.Rules);
        (listing.ShortSale.TriggeredToday, listing.ShortSale.CarriedOver) = (reader.ReadBoolean(), reader.ReadBoolean());
        Read(listing.Session);
        listing.Halt = reader.ReadBoolean() ? ReadHalt() : null;
        Read(listing.Sales);

        // The ids come before their orders, so the index cannot tell which to keep.
        listing.LastNumber = reader.ReadUInt32();
        listing.Ids = listing.LastNumber > 0 ? new(orders: null) : listing.Ids;
        Repeat(() =>
        {
            var member = venue.Members.FindOrAdd(reader.ReadString());
            listing.Ids.TryAdd(ReadId(), member, OrderPool.NoSlot, reader.ReadUInt32());
        });
        Repeat(() => ReadOrder(listing));
        listing.RebuildBooks(listing.InTimeOrder());
        return listing;
    }

    private void Read(Session session)
    {
        session.Phase = (Phase)reader.ReadByte();
        for (var phase = Phase.Overnight; phase <= Phase.AfterHours; phase++)
        {
            session.SetEnd(phase, ReadTime());
        }

        (session.NextUpdate, session.Draws) = (ReadTime(), reader.ReadInt32());
        (session.OpenSuspended, session.CloseSuspended) = (reader.ReadBoolean(), reader.ReadBoolean());
    }

    private Halt ReadHalt()
    {
        var halt = new Halt { Auction = (AuctionKind)reader.ReadByte(), LastSale = ReadPrice(), Bid = Rank.OfQuote(ReadOptionalPrice(), isBuy: true), Note = ReadOptionalText() };
        var mark = new SalesMark(ReadTime(), reader.ReadInt64(), ReadTape());
        halt.Mark = mark == default ? null : mark;
        if (reader.ReadBoolean())
        {
            var period = halt.Period = new()
            {
                End = ReadOptionalTime(),
                LatestEnd = ReadOptionalTime(),
                NextUpdate = ReadTime(),
                HasRandomEnds = reader.ReadBoolean(),
                AutomaticExtensions = reader.ReadInt32(),
            };
            Repeat(() => period.Published.Enqueue((ReadTime(), ReadPrice())));
        }

        return halt;
    }

    private void Read(Sales sales)
    {
        (sales.PreviousClose, sales.EarlierTrade) = (ReadPrice(), ReadOptionalPrice());
        sales.Official[(int)AuctionKind.Open] = ReadOptionalPrice();
        sales.Official[(int)AuctionKind.Close] = ReadOptionalPrice();
        sales.Official[(int)AuctionKind.Ipo] = ReadOptionalPrice();
        (sales.Tape, sales.TapeLow) = (ReadTape(), ReadOptionalPrice());
        (sales.NextTradeId, sales.FirstTradeOfLow) = (reader.ReadInt64(), reader.ReadInt64());
        Repeat(() => (sales.Busted ??= []).Add(reader.ReadInt64()));
        Repeat(() => sales.Runs.Add(new(reader.ReadInt64(), ReadPrice(), ReadTime(), reader.ReadBoolean(), reader.ReadBoolean())));
        sales.FindLow();
    }

    private void ReadOrder(Listing listing)
    {
        var member = listing.Venue.Members.Find(reader.ReadString());
        var (entry, slot) = (listing.Ids.FindOpen(ReadId(), member), listing.Orders.NextSlot);
        listing.Ids[entry].Slot = slot;

        ref var order = ref listing.Orders.Add();
        order = new() { Member = member, IdEntry = entry, IdLength = listing.Ids[entry].Length, Stamp = listing.Orders.NextStamp() };
        (order.Side, order.Type, order.TimeInForce) = ((Side)reader.ReadByte(), (OrderType)reader.ReadByte(), (TimeInForce)reader.ReadByte());
        (order.Instructions, order.PartialPostPercent) = ((OrderInstructions)reader.ReadByte(), reader.ReadByte());
        (order.Book, order.Marks) = ((BookKind)reader.ReadByte(), (OrderMarks)reader.ReadByte());
        (order.Limit, order.Ranked) = (Rank.OfLimit(ReadOptionalPrice(), order.IsBuy), Rank.OfLimit(ReadOptionalPrice(), order.IsBuy));
        (order.Open, order.Shown, order.DisplaySize, order.DisplayNumber) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadUInt32());
        if (listing.Option is { } series)
        {
            series[slot] = new()
            {
                ImprovePrice = ReadOptionalPrice(),
                Capacity = reader.ReadByte() is var capacity and > 0 ? (Capacity)(capacity - 1) : null,
                DirectedTo = ReadOptionalText(),
                RestedAt = ReadTime(),
                RestedAtBest = reader.ReadBoolean(),
            };
        }
    }

    private void Repeat(Action read)
    {
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            read();
        }
    }

    private Span<byte> ReadId()
    {
        var text = id.AsSpan(0, reader.Read7BitEncodedInt());
        reader.ReadExactly(text);
        return text;
    }

    private TapeTrade? ReadTape() => new TapeTrade(ReadPrice(), reader.ReadInt64()) is var tape && tape != default ? tape : null;

    private string? ReadOptionalText() => reader.ReadString() is { Length: > 0 } text ? text : null;

    private Price ReadPrice() => new(reader.ReadInt64());

    private Price? ReadOptionalPrice() => ReadPrice() is { Units: not 0 } price ? (Price?)price : null;

    private MarketTime ReadTime() => new(reader.ReadInt64());

    private MarketTime? ReadOptionalTime() => ReadTime() is { UnixNanoseconds: not 0 } time ? time : null;
}
