using System.Buffers.Binary;
using System.Text;

namespace AuctionEngine.Cli.Tests;

/// <summary>
/// Makes ITCH 5.0 messages, field by field as Nasdaq's specification lists them. Prices are in dollars.
/// </summary>
internal sealed class ItchWriter
{
    private readonly List<string> locates = [];
    private string stock = "";
    private long time;

    public ItchWriter() => In("ZVZZT");

    public List<byte[]> Messages { get; } = [];

    /// <summary>Each message after its length.</summary>
    public static byte[] Framed(IEnumerable<byte[]> messages) =>
        [.. messages.SelectMany(message => Number(message.Length, 2).Concat(message))];

    public static byte[] Mold(long first, params byte[][] messages) =>
        [.. "SESSION001"u8, .. Number(first, 8), .. Number(messages.Length, 2), .. Framed(messages)];

    public byte[] ToFile() => Framed(Messages);

    public ItchWriter At(string clock) => At(Imported.Nanoseconds(clock));

    public ItchWriter At(long nanosecondOfDay)
    {
        time = nanosecondOfDay;
        return this;
    }

    public ItchWriter In(string symbol)
    {
        stock = symbol;
        if (!locates.Contains(symbol))
        {
            locates.Add(symbol);
        }

        return this;
    }

    public ItchWriter SystemEvent(char code) => Write('S', Text($"{code}"));

    public ItchWriter Directory(bool isIpo = false) =>
        Write(
            'R', Stock(), Text("QN"), Number(100, 4), Text($"NCZ PN{(isIpo ? 'Y' : 'N')}1N"), Number(0, 4), Text("N"));

    public ItchWriter Status(char state, string reason = "") => Write('H', Stock(), Text($"{state} {reason,-4}"));

    public ItchWriter OperationalHalt(char action) => Write('h', Stock(), Text($"Q{action}"));

    public ItchWriter Add(long order, char side, long shares, decimal price) =>
        Write('A', Number(order, 8), Text($"{side}"), Number(shares, 4), Stock(), Dollars(price));

    public ItchWriter Execute(long order, long shares) => Write('E', Number(order, 8), Number(shares, 4), Number(1, 8));

    public ItchWriter Execute(long order, long shares, decimal price, bool printable) =>
        Write('C', Number(order, 8), Number(shares, 4), Number(1, 8), Text(printable ? "Y" : "N"), Dollars(price));

    public ItchWriter Cancel(long order, long shares) => Write('X', Number(order, 8), Number(shares, 4));

    public ItchWriter Delete(long order) => Write('D', Number(order, 8));

    public ItchWriter Replace(long order, long next, long shares, decimal price) =>
        Write('U', Number(order, 8), Number(next, 8), Number(shares, 4), Dollars(price));

    public ItchWriter Hidden(long shares, decimal price) =>
        Write('P', Number(0, 8), Text("B"), Number(shares, 4), Stock(), Dollars(price), Number(1, 8));

    public ItchWriter Cross(char type, long shares, decimal price) =>
        Write('Q', Number(shares, 8), Stock(), Dollars(price), Number(1, 8), Text($"{type}"));

    public ItchWriter Imbalance(char type, long paired, char side, long unpaired, decimal price) =>
        Write(
            'I',
            Number(paired, 8),
            Number(unpaired, 8),
            Text($"{side}"),
            Stock(),
            Dollars(0),
            Dollars(0),
            Dollars(price),
            Text($"{type}L"));

    private static byte[] Number(long value, int length)
    {
        var bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        return bytes[^length..];
    }

    private static byte[] Dollars(decimal price) => Number((long)(price * 10_000), 4);

    private static byte[] Text(string text) => Encoding.ASCII.GetBytes(text);

    private byte[] Stock() => Text(stock.PadRight(8));

    private ItchWriter Write(char type, params byte[][] fields)
    {
        var locate = Number(locates.IndexOf(stock) + 1, 2);
        Messages.Add([(byte)type, .. locate, 0, 0, .. Number(time, 6), .. fields.SelectMany(field => field)]);
        return this;
    }
}
