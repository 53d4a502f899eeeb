using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Databento Binary Encoding, versions 1 to 3: the metadata, and then records that each start with a length and
/// a type.
/// </summary>
internal sealed class DbnReader : VenueReader
{
    private const int HeaderLength = 16;
    private const int FirstTextLength = 22;
    private const byte Status = 0x12, Imbalance = 0x14, SymbolMapping = 0x16, Statistic = 0x18, Mbo = 0xA0;

    private readonly string name;
    private readonly ByteReader input;
    private readonly DatabentoRecords records;
    private readonly DbnSymbols symbols;
    private int version;
    private long number;

    public DbnReader(ImportContext context, VenueFile file)
        : base(context)
    {
        name = file.Name;
        input = new(file.Stream);
        records = new(context, Ready);
        symbols = new(context.Symbols);
    }

    protected override string Place => number == 0 ? $"{name}, metadata" : $"{name}, record {number}";

    public static bool Knows(ReadOnlySpan<byte> head) => head is [(byte)'D', (byte)'B', (byte)'N', < (byte)'\t', ..];

    protected override bool ReadMore()
    {
        if (version == 0)
        {
            ReadMetadata();
        }

        if (!input.Has(1))
        {
            return false;
        }

        number++;
        var length = sizeof(uint) * input.Buffered[0];
        var record = input.Take(Math.Max(length, HeaderLength));
        if (length < LengthOf(record[1]))
        {
            throw new InvalidDataException(
                $"a record of type 0x{record[1]:X2} has at least {LengthOf(record[1])} bytes, and this has {length}");
        }

        Translate(record);
        return true;
    }

    protected override void Finish()
    {
        records.Flush();
        if (symbols.LacksNames)
        {
            Context.Warn($"{name} does not name all its instruments, so some stocks are named by their instrument_id.");
        }
    }

    private void ReadMetadata()
    {
        const int FixedLength = 100;
        const int MboSchema = 0, StatisticsSchema = 10, StatusSchema = 11, ImbalanceSchema = 12, Mixed = 0xFFFF;
        var start = input.Take(8);
        var end = start.Length + (long)ReadUInt32LittleEndian(start[4..]);
        version = start[3] is >= 1 and <= 3
            ? start[3]
            : throw new InvalidDataException($"this is DBN version {start[3]}, and we read 1 to 3");

        var fields = input.Take(FixedLength);
        var schema = ReadUInt16LittleEndian(fields[16..]);
        if (schema is not (MboSchema or StatisticsSchema or StatusSchema or ImbalanceSchema or Mixed))
        {
            throw new InvalidDataException("this is none of Databento's schemas mbo, imbalance, statistics and status");
        }

        symbols.TextLength = version == 1 ? FirstTextLength : ReadUInt16LittleEndian(fields[45..]);
        input.Skip(ReadUInt32LittleEndian(input.Take(sizeof(uint))));
        symbols.Read(input);
        if (input.Position > end)
        {
            throw new InvalidDataException("it is longer than it says");
        }

        input.Skip(end - input.Position);
    }

    private int LengthOf(byte type) => type switch
    {
        Mbo => 56,
        Status => 40,
        Imbalance => 112,
        Statistic => version < 3 ? 64 : 80,
        SymbolMapping => HeaderLength + (2 * symbols.TextLength) + 2,
        _ => HeaderLength,
    };

    private void Translate(ReadOnlySpan<byte> record)
    {
        switch (record[1])
        {
            case Mbo:
                records.Order(HeaderOf(record, receivedAt: 40), new(
                    Action: (char)record[38],
                    Side: (char)record[39],
                    Order: ReadUInt64LittleEndian(record[16..]),
                    Price: ReadInt64LittleEndian(record[24..]),
                    Size: ReadUInt32LittleEndian(record[32..]),
                    Flags: record[36],
                    Sequence: ReadUInt32LittleEndian(record[52..])));
                break;
            case Imbalance:
                records.Imbalance(
                    HeaderOf(record, receivedAt: 16),
                    auction: record[104],
                    price: ReadInt64LittleEndian(record[24..]),
                    paired: ReadUInt32LittleEndian(record[88..]),
                    unpaired: ReadUInt32LittleEndian(record[92..]),
                    side: (char)record[105]);
                break;
            case Statistic:
                // Version 3 widened the quantity.
                records.Statistic(
                    HeaderOf(record, receivedAt: 16),
                    type: ReadUInt16LittleEndian(record[(version < 3 ? 52 : 56)..]),
                    price: ReadInt64LittleEndian(record[32..]),
                    quantity: version < 3 ? ReadInt32LittleEndian(record[40..]) : ReadInt64LittleEndian(record[40..]));
                break;
            case Status:
                records.Status(
                    HeaderOf(record, receivedAt: 16),
                    ReadUInt16LittleEndian(record[24..]),
                    isTrading: record[30] == 'Y');
                break;
            case SymbolMapping:
                // The venue's symbol follows the one that was asked for. From version 2, each has a byte before it.
                Context.Counts.Messages++;
                var nameAt = HeaderLength + symbols.TextLength + (version == 1 ? 0 : 2);
                symbols.Announce(ReadUInt32LittleEndian(record[4..]), record.Slice(nameAt, symbols.TextLength));
                break;
            default:
                Context.Counts.Messages++;
                Context.Counts.Skip($"0x{record[1]:X2}");
                break;
        }
    }

    private RecordHeader HeaderOf(ReadOnlySpan<byte> record, int receivedAt)
    {
        var time = ReadUInt64LittleEndian(record[8..]);
        var received = ReadUInt64LittleEndian(record[receivedAt..]) is var given and not (0 or ulong.MaxValue)
            ? given
            : time;
        return new(
            time, ReadUInt16LittleEndian(record[2..]), symbols.Find(ReadUInt32LittleEndian(record[4..]), received));
    }
}
