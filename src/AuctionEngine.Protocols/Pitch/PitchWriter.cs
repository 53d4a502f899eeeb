using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Pitch;

/// <summary>Writes messages, each in the shortest form that is exact, and hands on each packet when it is full or flushed.</summary>
/// <param name="send">Gets each packet, and must copy what it keeps.</param>
/// <param name="sequence">The number of the first message, or 0 for the unsequenced packets of the gap and spin services.</param>
internal sealed class PitchWriter(Action<ReadOnlySpan<byte>> send, uint sequence = 0)
{
    private const byte QuotedOnTape = 1;

    private readonly byte[] packet = new byte[PitchPacket.MaxLength];
    private int length = PitchPacket.HeaderLength;
    private int count;

    /// <summary>The number of the first message that has not been flushed.</summary>
    public uint Sequence { get; set; } = sequence;

    /// <summary>How long after the last Time the next messages are.</summary>
    public uint Nanoseconds { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush()
    {
        if (count > 0)
        {
            var whole = packet.AsSpan(0, length);
            var first = Sequence;
            PitchPacket.WriteHeader(whole, count, first == 0 ? default : PitchPacket.OurUnit, first);
            var next = first + (uint)count;
            Sequence = first == 0 ? 0 : next > first ? next : PitchPacket.After(first, count);
            length = PitchPacket.HeaderLength;
            count = 0;
            send(whole);
        }
    }

    public void Copy(ReadOnlySpan<byte> message) => message.CopyTo(Reserve(message.Length));

    public void Time(uint seconds) => Control(PitchType.Time, 6, seconds);

    public void UnitClear() => Timed(PitchType.UnitClear, 6);

    public void EndOfSession() => Timed(PitchType.EndOfSession, 6);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong order, bool isBuy, uint shares, PitchSymbol symbol, Price price)
    {
        if (symbol.FitsSix && IsShort(shares, price, out var cents))
        {
            Short(PitchType.AddShort, 26, order, isBuy, shares, symbol, cents)[25] = QuotedOnTape;
        }
        else if (symbol.FitsSix)
        {
            Long(PitchType.AddLong, 34, order, isBuy, shares, symbol, 25, price)[33] = QuotedOnTape;
        }
        else
        {
            var message = Long(PitchType.AddExpanded, 41, order, isBuy, shares, symbol, 27, price);
            message[35] = QuotedOnTape;
            message[36..].Fill((byte)' ');
        }
    }

    public void Trade(ulong order, uint shares, PitchSymbol symbol, Price price, ulong execution)
    {
        var message = !symbol.FitsSix ? Long(PitchType.TradeExpanded, 43, order, isBuy: true, shares, symbol, 27, price)
            : IsShort(shares, price, out var cents) ? Short(PitchType.TradeShort, 33, order, isBuy: true, shares, symbol, cents)
            : Long(PitchType.TradeLong, 41, order, isBuy: true, shares, symbol, 25, price);
        WriteUInt64LittleEndian(message[^8..], execution);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Executed(ulong order, uint shares, ulong execution)
    {
        var message = About(PitchType.Executed, 26, order);
        WriteUInt32LittleEndian(message[14..], shares);
        WriteUInt64LittleEndian(message[18..], execution);
    }

    public void ExecutedAtPrice(ulong order, uint shares, uint remaining, ulong execution, Price price)
    {
        var message = About(PitchType.ExecutedAtPrice, 38, order);
        WriteUInt32LittleEndian(message[14..], shares);
        WriteUInt32LittleEndian(message[18..], remaining);
        WriteUInt64LittleEndian(message[22..], execution);
        WriteInt64LittleEndian(message[30..], price.Units);
    }

    public void TradeBreak(ulong execution) => About(PitchType.TradeBreak, 14, execution);

    public void Reduce(ulong order, uint shares)
    {
        if (shares <= ushort.MaxValue)
        {
            WriteUInt16LittleEndian(About(PitchType.ReduceShort, 16, order)[14..], (ushort)shares);
        }
        else
        {
            WriteUInt32LittleEndian(About(PitchType.ReduceLong, 18, order)[14..], shares);
        }
    }

    /// <summary>An order has lost its priority.</summary>
    public void Modify(ulong order, uint shares, Price price)
    {
        var isShort = IsShort(shares, price, out var cents);
        var message = isShort ? About(PitchType.ModifyShort, 19, order) : About(PitchType.ModifyLong, 27, order);
        WriteUInt32LittleEndian(message[14..], isShort ? shares | ((uint)cents << 16) : shares);
        if (!isShort)
        {
            WriteInt64LittleEndian(message[18..], price.Units);
        }

        message[^1] = QuotedOnTape;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Delete(ulong order) => About(PitchType.Delete, 14, order);

    public void TradingStatus(PitchSymbol symbol, char status, bool restricted)
    {
        var message = About(PitchType.TradingStatus, 18, symbol.Bytes);
        message[14] = (byte)status;
        message[15] = (byte)(restricted ? '1' : '0');
        message[16] = (byte)' ';
        message[17] = (byte)' ';
    }

    public void AuctionUpdate(in AuctionUpdate update)
    {
        var message = AboutAuction(PitchType.AuctionUpdate, 47, update.Symbol, update.Auction, update.ReferencePrice, update.BuyShares);
        WriteUInt32LittleEndian(message[27..], uint.CreateSaturating(update.SellShares));
        WriteInt64LittleEndian(message[31..], update.IndicativePrice?.Units ?? 0);
        WriteInt64LittleEndian(message[39..], update.AuctionOnlyPrice?.Units ?? 0);
    }

    public void AuctionSummary(string symbol, AuctionKind auction, Price price, long shares) => AboutAuction(PitchType.AuctionSummary, 27, symbol, auction, price, shares);

    public void LoginResponse(char status) => Copy([3, (byte)PitchType.LoginResponse, (byte)status]);

    public void GapResponse(PitchMessage request, char status) => Copy([10, (byte)PitchType.GapResponse, .. request.Bytes[2..9], (byte)status]);

    public void SpinImageAvailable(uint sequence) => Control(PitchType.SpinImageAvailable, 6, sequence);

    public void SpinResponse(uint sequence, int orders, char status)
    {
        var message = Control(PitchType.SpinResponse, 11, sequence);
        WriteInt32LittleEndian(message[6..], orders);
        message[10] = (byte)status;
    }

    public void SpinFinished(uint sequence) => Control(PitchType.SpinFinished, 6, sequence);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsShort(uint shares, Price price, out ushort cents)
    {
        cents = (ushort)((uint)price.Units / (uint)Price.UnitsPerCent);
        return shares <= ushort.MaxValue && cents * Price.UnitsPerCent == price.Units;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Short(PitchType type, int size, ulong order, bool isBuy, uint shares, PitchSymbol symbol, ushort cents)
    {
        var message = About(type, size, order);
        message[14] = (byte)(isBuy ? 'B' : 'S');
        WriteUInt16LittleEndian(message[15..], (ushort)shares);
        WriteUInt64LittleEndian(message[17..], symbol.Bytes);
        WriteUInt16LittleEndian(message[23..], cents);
        return message;
    }

    private Span<byte> Long(PitchType type, int size, ulong order, bool isBuy, uint shares, PitchSymbol symbol, int priceAt, Price price)
    {
        var message = About(type, size, order);
        message[14] = (byte)(isBuy ? 'B' : 'S');
        WriteUInt32LittleEndian(message[15..], shares);
        WriteUInt64LittleEndian(message[19..], symbol.Bytes);
        WriteInt64LittleEndian(message[priceAt..], price.Units);
        return message;
    }

    private Span<byte> AboutAuction(PitchType type, int size, string symbol, AuctionKind auction, Price price, long shares)
    {
        var message = About(type, size, PitchSymbol.Of(symbol).Bytes);
        message[14] = (byte)AuctionMessages.LetterOf(auction);
        WriteInt64LittleEndian(message[15..], price.Units);
        WriteUInt32LittleEndian(message[23..], uint.CreateSaturating(shares));
        return message;
    }

    /// <summary>Begins a message whose first field after the time is an id or a symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> About(PitchType type, int size, ulong subject)
    {
        var message = Timed(type, size);
        WriteUInt64LittleEndian(message[6..], subject);
        return message;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Timed(PitchType type, int size) => Control(type, size, Nanoseconds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Control(PitchType type, int size, uint first)
    {
        var message = Reserve(size);
        WriteUInt16LittleEndian(message, (ushort)(size | ((int)type << 8)));
        WriteUInt32LittleEndian(message[2..], first);
        return message;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int size)
    {
        if (length + size > PitchPacket.MaxLength)
        {
            Flush();
        }

        var message = packet.AsSpan(length, size);
        length = length + size;
        count = count + 1;
        return message;
    }
}
