using System.Buffers;
using System.Globalization;
using System.Text;
using QuickFix;
using QuickFix.Fields;

namespace AuctionEngine.Protocols.Fix;

/// <summary>Writes an application message in the form in which it is kept: its type, and then its fields as they are sent.</summary>
/// <remarks>Everything that we send of a user's text passes through here, where whatever is not printable ASCII becomes a question mark.</remarks>
internal sealed class FixBody
{
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> bytes = new();

    public ReadOnlySpan<byte> Written => bytes.WrittenSpan;

    /// <summary>A message that lacks only its header. Its fields go as one, so QuickFIX/n need not take them apart and join them again.</summary>
    public static Message ToMessage(ReadOnlySpan<byte> kept)
    {
        var (message, value) = (new Message(), kept.IndexOf((byte)'=') + 1);
        message.Header.SetField(new MsgType(((char)kept[0]).ToString()));
        message.SetField(new StringField(int.Parse(kept[1..(value - 1)], CultureInfo.InvariantCulture), Encoding.Latin1.GetString(kept[value..^1])));
        return message;
    }

    /// <summary>A field of a kept message, which is empty if it is absent.</summary>
    public static string Field(ReadOnlySpan<byte> kept, int tag)
    {
        var start = Encoding.Latin1.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{tag}="));
        var fields = kept[1..];
        foreach (var range in fields.Split((byte)Message.SOH))
        {
            if (fields[range].StartsWith(start))
            {
                return Encoding.Latin1.GetString(fields[range][start.Length..]);
            }
        }

        return "";
    }

    public FixBody Begin(char messageType)
    {
        bytes.ResetWrittenCount();
        bytes.Write([(byte)messageType]);
        return this;
    }

    /// <summary>Empty text leaves the field out.</summary>
    public FixBody Text(int tag, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return this;
        }

        var value = Open(tag, text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            value[i] = (byte)(text[i] is >= ' ' and <= '~' ? text[i] : '?');
        }

        return Close(value, text.Length);
    }

    public FixBody Letter(int tag, char letter) => Text(tag, [letter]);

    public FixBody Number(int tag, long number) => Formatted(tag, number, default);

    public FixBody Time(int tag, MarketTime time) =>
        Formatted(tag, DateTime.UnixEpoch.AddTicks(time.UnixNanoseconds / TimeSpan.NanosecondsPerTick), "yyyyMMdd-HH:mm:ss.fff");

    /// <summary>An absent price leaves the field out.</summary>
    public FixBody Price(int tag, Price? price)
    {
        if (price is not { } present)
        {
            return this;
        }

        var value = Open(tag, LongestNumber);
        return Close(value, present.Format(value));
    }

    private FixBody Formatted<T>(int tag, T what, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        var value = Open(tag, LongestNumber);
        what.TryFormat(value, out var length, format, CultureInfo.InvariantCulture);
        return Close(value, length);
    }

    private Span<byte> Open(int tag, int room)
    {
        var field = bytes.GetSpan(LongestNumber + room);
        tag.TryFormat(field, out var length, default, CultureInfo.InvariantCulture);
        field[length] = (byte)'=';
        bytes.Advance(length + 1);
        return field[(length + 1)..];
    }

    private FixBody Close(Span<byte> value, int length)
    {
        value[length] = (byte)Message.SOH;
        bytes.Advance(length + 1);
        return this;
    }
}
