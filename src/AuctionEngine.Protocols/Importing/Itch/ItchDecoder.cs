using System.Runtime.CompilerServices;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// The messages of Nasdaq TotalView-ITCH 5.0. Each starts with its type, its stock's locate code and its time.
/// </summary>
internal sealed class ItchDecoder(ImportContext context, Queue<VenueMessage> ready)
{
    private static readonly byte[] Lengths = Table(
        ('S', 12), ('R', 39), ('H', 25), ('Y', 20), ('L', 26), ('V', 35), ('W', 12), ('K', 28),
        ('J', 35), ('h', 21), ('A', 36), ('F', 40), ('E', 31), ('C', 36), ('X', 23), ('D', 19),
        ('U', 35), ('P', 44), ('Q', 40), ('B', 19), ('I', 50), ('N', 20), ('O', 48));

    private readonly ImportCounts counts = context.Counts;
    private Located[] stocks = [];

    public VenueDay Day { get; set; }

    /// <summary>Whether a message is of a type that we know, and long enough for it.</summary>
    public static bool IsKnown(byte type, int length) => Lengths[type] > 0 && length >= Lengths[type];

    /// <summary>A later version may have more types, and longer messages.</summary>
    public static bool IsSound(ReadOnlySpan<byte> message) =>
        char.IsAsciiLetter((char)message[0]) && message.Length >= Lengths[message[0]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> message)
    {
        if (!IsSound(message))
        {
            throw new InvalidDataException(
                $"ITCH has no message of {message.Length} bytes that starts with 0x{message[0]:X2}");
        }

        counts.Messages++;
        var type = (char)message[0];
        var nameAt = type switch
        {
            'A' or 'F' or 'P' => 24,
            'E' or 'C' or 'X' or 'D' or 'U' => 0,
            'R' or 'H' or 'h' => 11,
            'Q' => 19,
            'I' => 28,
            _ => -1,
        };
        if (nameAt < 0)
        {
            counts.Skip(type.ToString());
            return;
        }

        ref var stock = ref Locate(message, nameAt);
        if (stock.Symbol is not null)
        {
            Translate(message, ref stock);
        }
        else if (stock.Name == 0 && context.Symbols.KeepsAll)
        {
            counts.UnknownOrders++;
        }
        else
        {
            counts.NotAskedFor++;
        }
    }

    /// <summary>
    /// A file need not start with the directory, so every message that names its stock teaches the code.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Located Locate(ReadOnlySpan<byte> message, int nameAt)
    {
        var code = ReadUInt16BigEndian(message[1..]);
        if (code >= stocks.Length)
        {
            Array.Resize(ref stocks, 2 * (code + 1));
        }

        ref var stock = ref stocks[code];
        if (nameAt > 0 && BitConverter.ToUInt64(message[nameAt..]) is var name && name != stock.Name)
        {
            stock = new() { Name = name, Symbol = context.Symbols.Find(name) };
        }

        return ref stock;
    }

    private void Translate(ReadOnlySpan<byte> bytes, ref Located stock)
    {
        var time = Day.At((long)(ReadUInt64BigEndian(bytes[3..]) & 0xFFFF_FFFF_FFFF));
        var message = new VenueMessage(default, time, stock.Symbol!);
        var type = (char)bytes[0];
        var translated = type switch
        {
            'R' or 'H' or 'h' => OfStock(bytes, message, ref stock),
            'Q' or 'I' => OfAuction(bytes, message),
            'P' => message with { Action = VenueAction.Trade, Shares = Shares(bytes, 20), Price = PriceAt(bytes, 32) },
            _ => OfOrder(bytes, message with { Order = ReadUInt64BigEndian(bytes[11..]) }),
        };
        if (translated is null)
        {
            counts.Skip(type.ToString());
        }
        else
        {
            ready.Enqueue(translated.Value);
        }
    }

    private static VenueMessage OfOrder(ReadOnlySpan<byte> bytes, in VenueMessage message) => (char)bytes[0] switch
    {
        'A' or 'F' => message with
        {
            Action = VenueAction.Add,
            IsBuy = VenueMessage.IsBuyOf(bytes[19]),
            Shares = Shares(bytes, 20),
            Price = PriceAt(bytes, 32),
        },
        'E' => message with { Action = VenueAction.Execute, Shares = Shares(bytes, 19) },
        'C' => message with
        {
            Action = VenueAction.Execute,
            Shares = Shares(bytes, 19),
            CrossPart = bytes[31] == 'N' ? CrossPart.Yes : CrossPart.No,
            Price = PriceAt(bytes, 32),
        },
        'X' => message with { Action = VenueAction.Reduce, Shares = Shares(bytes, 19) },
        'U' => message with
        {
            Action = VenueAction.Replace,
            NewOrder = ReadUInt64BigEndian(bytes[19..]),
            Shares = Shares(bytes, 27),
            Price = PriceAt(bytes, 31),
        },
        _ => message with { Action = VenueAction.Delete },
    };

    private static VenueMessage? OfAuction(ReadOnlySpan<byte> bytes, VenueMessage message)
    {
        var isCross = bytes[0] == 'Q';

        // Nasdaq's I was its intraday cross. Its IPOs are H.
        if (VenueMessage.AuctionOf(bytes[isCross ? 39 : 48]) is not { } auction || auction == AuctionKind.Ipo)
        {
            return null;
        }

        message = message with { Auction = auction, Shares = VenueMessage.Bounded(ReadUInt64BigEndian(bytes[11..])) };
        if (isCross)
        {
            return message with { Action = VenueAction.Cross, Price = PriceAt(bytes, 27) };
        }

        var unpaired = VenueMessage.Bounded(ReadUInt64BigEndian(bytes[19..]));
        var surplus = (char)bytes[27] switch { 'B' => unpaired, 'S' => -unpaired, _ => 0 };
        return message with { Action = VenueAction.Imbalance, Surplus = surplus, Price = PriceAt(bytes, 44) };
    }

    private static VenueMessage? OfStock(ReadOnlySpan<byte> bytes, in VenueMessage message, ref Located stock)
    {
        string? reason = null;
        switch ((char)bytes[0])
        {
            case 'R':
                stock.IsIpo = bytes[31] == 'Y';
                return null;
            case 'H':
                stock.Status = StatusOf(bytes[19]);
                reason = Encoding.ASCII.GetString(bytes[21..25]).Trim();
                break;
            case 'h' when bytes[19] == 'Q':
                stock.IsOperationallyHalted = bytes[20] == 'H';
                break;
            default:
                return null;
        }

        return message with
        {
            Action = VenueAction.Status,
            Status = stock.IsOperationallyHalted ? VenueStatus.Halted : stock.Status,
            Auction = stock.IsIpo ? AuctionKind.Ipo : AuctionKind.Halt,
            Note = reason is { Length: > 0 } && reason.All(char.IsAsciiLetterOrDigit) ? reason : null,
        };
    }

    private static VenueStatus StatusOf(byte state) => (char)state switch
    {
        'T' => VenueStatus.Trading,
        'H' or 'P' => VenueStatus.Halted,
        'Q' => VenueStatus.QuoteOnly,
        _ => throw new InvalidDataException("a trading state is none of H, P, Q and T"),
    };

    private static long Shares(ReadOnlySpan<byte> bytes, int at) => ReadUInt32BigEndian(bytes[at..]);

    private static Price PriceAt(ReadOnlySpan<byte> bytes, int at) => new(ReadUInt32BigEndian(bytes[at..]));

    private static byte[] Table(params (char Type, byte Length)[] types)
    {
        var lengths = new byte[byte.MaxValue + 1];
        Array.ForEach(types, type => lengths[type.Type] = type.Length);
        return lengths;
    }

    /// <summary>The stock behind a locate code.</summary>
    private struct Located
    {
        public ulong Name;
        public VenueSymbol? Symbol;
        public VenueStatus Status;
        public bool IsOperationallyHalted;
        public bool IsIpo;
    }
}
