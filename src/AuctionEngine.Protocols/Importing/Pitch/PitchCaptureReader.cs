using AuctionEngine.Protocols.Pitch;
using static AuctionEngine.Protocols.Pitch.PitchType;

namespace AuctionEngine.Protocols.Importing;

/// <summary>Cboe's Multicast PITCH for equities, in captures.</summary>
internal sealed class PitchCaptureReader : CaptureReader
{
    private const long Second = MarketTime.NanosecondsPerSecond;
    private const int KeepsPlaceFlag = 2;

    private readonly PitchOrders orders;
    private readonly long?[] secondsByUnit = new long?[byte.MaxValue + 1];

    public PitchCaptureReader(ImportContext context, IReadOnlyList<VenueFile> files)
        : base(context, files) => orders = new(context, Ready);

    /// <summary>Null unless the datagram is a whole packet of PITCH.</summary>
    public static PacketHeader? HeaderOf(ReadOnlyMemory<byte> datagram)
    {
        // A capture may be mostly other traffic, and an exception for each datagram would be slow.
        if (datagram.Length < PitchPacket.HeaderLength || BitConverter.ToUInt16(datagram.Span) != datagram.Length)
        {
            return null;
        }

        try
        {
            var packet = new PitchPacket(datagram);
            return new(packet.Unit, packet.Sequence, packet.Count);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    protected override PacketHeader? Recognize(ReadOnlyMemory<byte> datagram) => HeaderOf(datagram);

    protected override bool Decode(in CapturedPacket packet, int skip)
    {
        var unit = (byte)packet.Header.Channel;
        var endsSession = false;
        foreach (var message in new PitchPacket(packet.Bytes).Messages.Skip(skip))
        {
            Context.Counts.Messages++;
            endsSession |= message.Type == EndOfSession;
            if (message.Type == Time)
            {
                secondsByUnit[unit] = (long)message.Number(PitchField.Seconds);
            }
            else if (PitchLayout.Of(message.Type)?.Fields is [PitchField.Nanoseconds, ..])
            {
                var offset = (long)message.Number(PitchField.Nanoseconds);
                var second = secondsByUnit[unit] ?? CapturedSecond(packet, offset);
                orders.Time = packet.Day.At((Second * second) + offset);
                Translate(message, unit);
            }
            else
            {
                Skip(message);
            }
        }

        return endsSession;
    }

    /// <summary>
    /// Until a unit's first Time message, the second is the one that puts a message nearest to its capture.
    /// </summary>
    private static long CapturedSecond(in CapturedPacket packet, long offset) =>
        VenueDay.IsInCalendar(packet.CaptureTime) ? SecondNearest(new(packet.CaptureTime - offset)) : 0;

    private static long SecondNearest(MarketTime time) =>
        Math.Min((time.NanosecondOfDay + (Second / 2)) / Second, (MarketTime.NanosecondsPerDay / Second) - 1);

    private void Translate(PitchMessage message, byte unit)
    {
        var id = message.Number(PitchField.Order);
        var shares = Count(message, PitchField.Shares);
        var price = PriceOf(message, PitchField.Price);
        switch (message.Type)
        {
            case AddShort or AddLong or AddExpanded:
                orders.Add(SymbolOf(message), id, Letter(message, PitchField.Side), shares, price, unit);
                break;
            case Executed:
                orders.Execute(id, shares, IsAuction(message));
                break;
            case ExecutedAtPrice:
                orders.Execute(id, shares, IsAuction(message), price, Count(message, PitchField.Remaining));
                break;
            case ReduceShort or ReduceLong:
                orders.Reduce(id, shares);
                break;
            case ModifyShort or ModifyLong:
                orders.Modify(id, shares, price, keepsPlace: (message.Number(PitchField.Flags) & KeepsPlaceFlag) != 0);
                break;
            case Delete:
                orders.Delete(id);
                break;
            case TradeShort or TradeLong or TradeExpanded:
                orders.Trade(SymbolOf(message), shares, price, IsAuction(message));
                break;
            case UnitClear:
                orders.ClearUnit(unit);
                break;
            case PitchType.TradingStatus:
                orders.Status(SymbolOf(message), Letter(message, PitchField.Status));
                break;
            case PitchType.AuctionUpdate:
                orders.Update(
                    SymbolOf(message),
                    Letter(message, PitchField.Auction),
                    PriceOf(message, PitchField.ReferencePrice),
                    Count(message, PitchField.BuyShares),
                    Count(message, PitchField.SellShares));
                break;
            case AuctionSummary:
                orders.Summary(SymbolOf(message), Letter(message, PitchField.Auction), price, shares);
                break;
            default:
                Skip(message);
                break;
        }
    }

    private void Skip(PitchMessage message) => Context.Counts.Skip($"0x{(byte)message.Type:X2}");

    private VenueSymbol? SymbolOf(PitchMessage message) => Context.Symbols.Find(message.Number(PitchField.Symbol));

    private static bool IsAuction(PitchMessage message) => PitchIds.IsAuction(message.Number(PitchField.Execution));

    private static long Count(PitchMessage message, PitchField field) => (long)message.Number(field);

    private static byte Letter(PitchMessage message, PitchField field) => (byte)message.Number(field);

    private static Price PriceOf(PitchMessage message, PitchField field) =>
        new(VenueMessage.Bounded(message.Units(field)));
}
