using AuctionEngine.Journal;
using AuctionEngine.Protocols.Fix;

namespace AuctionEngine.Server.Gateways;

/// <summary>A FIX order in a snapshot.</summary>
internal static class FixOrderCodec
{
    public static void Write(ByteWriter to, FixOrder order)
    {
        to.Text(order.Symbol);
        to.Text(order.FirstId);
        to.Fixed(order.PitchId);
        FixNote.Write(to, order.Terms);
        to.Text(order.Id);
        to.Optional(order.Limit?.Units);
        to.Number(order.Total);
        to.Number(order.Open);
        to.Number(order.Filled);
        to.Fixed((ulong)((UInt128)order.Value >> 64));
        to.Fixed((ulong)(UInt128)order.Value);
        to.Text(order.PendingCancel);
        to.Flag(order.CancelOwed);

        to.Flag(order.IsCancelled);
        to.Byte((byte)order.PendingKind);
        Write(to, order.Handling);
        to.Number(order.Fills.Count);
        foreach (var fill in order.Fills)
        {
            to.Number(fill.TradeId);
            to.Number(fill.ExecId);
            to.Byte((byte)fill.ExecType);
        }
    }

    /// <summary>Format 1 has no handling and no fills, which <see cref="Format1Orders"/> makes up for.</summary>
    public static FixOrder Read(ref ByteReader from, byte format)
    {
        var order = new FixOrder(from.Name(), from.Text(), from.Fixed(), FixNote.ReadTerms(ref from))
        {
            Id = from.Text(),
            Limit = from.OptionalPrice(),
            Total = from.Number(),
            Open = from.Number(),
            Filled = from.Number(),
            Value = (decimal)new UInt128(from.Fixed(), from.Fixed()),
            PendingCancel = from.Text(),
            CancelOwed = from.Flag(),
        };
        if (format == 1)
        {
            order.IsCancelled = order.Open == 0 && order.Filled != order.Total;
            order.Handling = order.Handling with { DirectedTo = "" };
            return order;
        }

        order.IsCancelled = from.Flag();
        order.PendingKind = (FixRequestKind)from.Byte();
        order.Handling = ReadHandling(ref from);
        for (var count = from.Number(); count > 0; count--)
        {
            order.Remember(new(from.Number(), from.Number(), (char)from.Byte()));
        }

        return order;
    }

    private static void Write(ByteWriter to, in FixHandling handling)
    {
        to.Number((long)handling.Instructions);
        to.Flag(handling.IsHidden);
        to.Number(handling.PartialPostPercent);
        to.Optional((long?)handling.Capacity);
        to.Optional(handling.ImprovePrice?.Units);
        to.Text(handling.DirectedTo);
        to.Optional((long?)handling.SelfTradePrevention);
        to.Flag(handling.KeepsTotal);
    }

    private static FixHandling ReadHandling(ref ByteReader from) => new(
        (OrderInstructions)from.Number(),
        from.Flag(),
        (int)from.Number(),
        (Capacity?)from.Optional(),
        from.OptionalPrice(),
        from.Name())
    {
        SelfTradePrevention = (SelfTradePrevention?)from.Optional(),
        KeepsTotal = from.Flag(),
    };
}
