using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>A symbol's halt and its Quote-Only Period, in a snapshot.</summary>
internal static class StoredHalt
{
    public static void Write(BinaryWriter writer, Halt? halt)
    {
        writer.Write(halt is not null);
        if (halt is null)
        {
            return;
        }

        writer.Write((byte)halt.Auction);
        writer.WritePrice(halt.LastSale);
        writer.WritePrice(halt.Bid.AsPrice);
        writer.Write(halt.Note ?? "");
        writer.WriteTime(halt.Mark?.Time);
        writer.Write(halt.Mark?.NextTradeId ?? 0);
        writer.WriteTape(halt.Mark?.Tape);
        writer.Write(halt.Period is not null);
        if (halt.Period is { } period)
        {
            Write(writer, period);
        }

        writer.Write((byte)halt.Reason);
        writer.Write(halt.EndsWithDay);
    }

    public static Halt? Read(BinaryReader reader, int version)
    {
        if (!reader.ReadBoolean())
        {
            return null;
        }

        var halt = new Halt
        {
            Auction = (AuctionKind)reader.ReadByte(),
            LastSale = reader.ReadPrice(),
            Bid = Rank.OfQuote(reader.ReadOptionalPrice(), isBuy: true),
            Note = reader.ReadOptionalText(),
        };
        var mark = new SalesMark(reader.ReadTime(), reader.ReadInt64(), reader.ReadTape());
        halt.Mark = mark == default ? null : mark;
        halt.Period = reader.ReadBoolean() ? ReadPeriod(reader, version) : null;
        if (version == 1)
        {
            halt.Reason = halt.Auction == AuctionKind.Ipo ? HaltReason.Ipo : HaltReason.Regulatory;
            return halt;
        }

        halt.Reason = (HaltReason)reader.ReadByte();
        halt.EndsWithDay = reader.ReadBoolean();
        return halt;
    }

    private static void Write(BinaryWriter writer, QuoteOnlyPeriod period)
    {
        writer.WriteTime(period.End);
        writer.WriteTime(period.LatestEnd);
        writer.WriteTime(period.NextUpdate);
        writer.Write(period.HasRandomEnds);
        writer.Write(period.AutomaticExtensions);
        writer.WriteList(period.Published, published =>
        {
            writer.WriteTime(published.Time);
            writer.WritePrice(published.Price);
        });
        writer.Write(period.IsTimedByDesk);
        writer.WritePrice(period.BandHit);
        writer.Write(period.Collar is not null);
        if (period.Collar is { } collar)
        {
            writer.Write(collar.Low);
            writer.Write(collar.High);
            writer.Write(collar.Step);
        }
    }

    private static QuoteOnlyPeriod ReadPeriod(BinaryReader reader, int version)
    {
        var period = new QuoteOnlyPeriod
        {
            End = reader.ReadOptionalTime(),
            LatestEnd = reader.ReadOptionalTime(),
            NextUpdate = reader.ReadTime(),
            HasRandomEnds = reader.ReadBoolean(),
            AutomaticExtensions = reader.ReadInt32(),
        };
        reader.Repeat(() => period.Published.Enqueue((reader.ReadTime(), reader.ReadPrice())));
        if (version >= 2)
        {
            period.IsTimedByDesk = reader.ReadBoolean();
            period.BandHit = reader.ReadOptionalPrice();
            period.Collar = reader.ReadBoolean()
                ? new(reader.ReadDecimal(), reader.ReadDecimal(), reader.ReadDecimal())
                : null;
        }

        return period;
    }
}
