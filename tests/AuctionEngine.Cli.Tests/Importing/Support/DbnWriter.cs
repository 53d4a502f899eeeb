using System.Text;

namespace AuctionEngine.Cli.Tests;

/// <summary>Makes a DBN file of mixed schemas, in which instrument 7 is ZVZZT. Prices are in dollars.</summary>
internal sealed class DbnWriter : IDisposable
{
    private const uint Instrument = 7;

    private readonly MemoryStream bytes = new();
    private readonly BinaryWriter output;
    private readonly int version;
    private long time;

    public DbnWriter(int version)
    {
        this.version = version;
        output = new(bytes);
        var textLength = version == 1 ? 22 : 71;
        output.Write([.. "DBN"u8, (byte)version]);
        output.Write(100 + (5 * 4) + (2 * textLength) + 4 + 8);
        Text("XNAS.ITCH", 16);
        output.Write(ushort.MaxValue);
        output.Write(new byte[24 + 3]);
        output.Write((ushort)(version == 1 ? 0 : textLength));
        output.Write(new byte[53 + (4 * 4)]);
        output.Write(1);
        Text("ZVZZT", textLength);
        output.Write(1);
        output.Write(20200130);
        output.Write(20200131);
        Text($"{Instrument}", textLength);
    }

    public byte[] ToFile() => bytes.ToArray();

    public DbnWriter At(string clock)
    {
        time = Imported.At(clock).UnixNanoseconds;
        return this;
    }

    public DbnWriter Order(char action, char side, long order, uint size, decimal price) => Record(0xA0, 56, () =>
    {
        output.Write(order);
        Dollars(price);
        output.Write(size);
        output.Write([0, 0, (byte)action, (byte)side]);
        output.Write(time);
    });

    public DbnWriter Imbalance(char auction, uint paired, char side, uint unpaired, decimal at) =>
        Record(0x14, 112, () =>
        {
            output.Write(time);
            Dollars(at);
            output.Write(new byte[7 * 8]);
            output.Write(paired);
            output.Write(unpaired);
            output.Write(new byte[2 * 4]);
            output.Write([(byte)auction, (byte)side]);
        });

    public DbnWriter Statistic(ushort type, int quantity, decimal price) => Record(0x18, version < 3 ? 64 : 80, () =>
    {
        output.Write(time);
        output.Write(time);
        Dollars(price);
        output.Write(BitConverter.GetBytes((long)quantity), 0, version < 3 ? 4 : 8);
        output.Write(new byte[2 * 4]);
        output.Write(type);
    });

    public DbnWriter Status(ushort action) => Record(0x12, 40, () =>
    {
        output.Write(time);
        output.Write(action);
    });

    public void Dispose() => output.Dispose();

    private void Text(string text, int length) => output.Write(Encoding.ASCII.GetBytes(text.PadRight(length, '\0')));

    private void Dollars(decimal price) => output.Write((long)(price * 1_000_000_000));

    private DbnWriter Record(byte type, int length, Action writeFields)
    {
        var end = bytes.Length + length;
        output.Write([(byte)(length / 4), type, 2, 0]);
        output.Write(Instrument);
        output.Write(time);
        writeFields();
        output.Write(new byte[end - bytes.Length]);
        return this;
    }
}
