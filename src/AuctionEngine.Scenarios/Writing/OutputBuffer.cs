using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Builds lines of UTF-8 with no allocation, and hands whole lines to a stream.</summary>
internal sealed class OutputBuffer(Stream stream)
{
    private const int FlushAt = 60 * 1024;
    private const int FractionStart = 20;
    private const int FractionLength = 9;

    private static readonly SearchValues<byte> NeedQuotes = SearchValues.Create(",;\t\"\r\n"u8);

    private readonly byte[] secondText = new byte[MarketTime.TextLength];
    private long second = long.MinValue;
    private byte[] bytes = new byte[64 * 1024];

    /// <summary>The bytes that are waiting. Setting it takes the last ones back.</summary>
    public int Length { get; set; }

    public ReadOnlySpan<byte> Waiting => bytes.AsSpan(0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char ascii)
    {
        Room(1)[0] = (byte)ascii;
        Length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(Room(utf8.Length));
        Length += utf8.Length;
    }

    public void Write(string text) => Length += Encoding.UTF8.GetBytes(text, Room(3 * text.Length));

    public void Write(long number)
    {
        Utf8Formatter.TryFormat(number, Room(20), out var written);
        Length += written;
    }

    public void Write(Price price) => Length += price.Format(Room(Price.MaxTextLength));

    public void WriteSeconds(TimeSpan length) => Write(((decimal)length.Ticks / TimeSpan.TicksPerSecond).ToString("0.#######", CultureInfo.InvariantCulture));

    /// <summary>Writes the text of <see cref="MarketTime.ToString"/>. The date and the offset are worked out once a second.</summary>
    public void Write(MarketTime time)
    {
        var (whole, fraction) = Math.DivRem(time.UnixNanoseconds, MarketTime.NanosecondsPerSecond);
        if (whole != second)
        {
            second = whole;
            time.Format(secondText);
        }

        var text = Room(MarketTime.TextLength);
        secondText.AsSpan(0, MarketTime.TextLength).CopyTo(text);
        var rest = (uint)fraction;
        for (var place = FractionStart + FractionLength - 1; place >= FractionStart; place--)
        {
            (rest, var digit) = Math.DivRem(rest, 10);
            text[place] = (byte)('0' + digit);
        }

        Length += MarketTime.TextLength;
    }

    /// <summary>Writes a cell of users' text, which a spreadsheet will not take for a formula.</summary>
    public void WriteCell(ReadOnlySpan<byte> text)
    {
        var quoted = text.ContainsAny(NeedQuotes);
        Write(quoted ? "\""u8 : []);
        Write(SafeText.LooksLikeFormula(text) ? "'"u8 : []);
        for (int quote; quoted && (quote = text.IndexOf((byte)'"')) >= 0; text = text[(quote + 1)..])
        {
            Write(text[..(quote + 1)]);
            Write('"');
        }

        Write(text);
        Write(quoted ? "\""u8 : []);
    }

    /// <inheritdoc cref="WriteCell(ReadOnlySpan{byte})"/>
    public void WriteCell(string text)
    {
        const int Short = 64;
        var utf8 = text.Length <= Short ? stackalloc byte[3 * Short] : new byte[3 * text.Length];
        WriteCell(utf8[..Encoding.UTF8.GetBytes(text, utf8)]);
    }

    public void EndLine()
    {
        Write('\n');
        if (Length >= FlushAt)
        {
            Drain();
        }
    }

    public void Flush()
    {
        Drain();
        stream.Flush();
    }

    /// <summary>Space for at least this many more bytes. Add those used to <see cref="Length"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Room(int count)
    {
        if (bytes.Length - Length < count)
        {
            Array.Resize(ref bytes, 2 * (Length + count));
        }

        return bytes.AsSpan(Length);
    }

    private void Drain()
    {
        // Forgotten first, so that a stream that fails is not given the same lines again on disposal.
        var count = Length;
        Length = 0;
        if (count > 0)
        {
            stream.Write(bytes, 0, count);
        }
    }
}
