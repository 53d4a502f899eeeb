using System.Buffers.Text;
using System.Text;

namespace AuctionEngine.Protocols.Importing;

/// <summary>Reads a format that has a message on each line.</summary>
internal abstract class LineReader(ImportContext context, VenueFile file) : VenueReader(context)
{
    private const int MaxLine = 16 * 1024;
    private const int LongestQuoted = 40;

    private readonly ByteReader input = new(file.Stream);

    protected override string Place => $"{file.Name}, line {Number}";

    protected long Number { get; private set; }

    /// <summary>Whether the line has its line feed. Only the last can lack one, and may then be cut short.</summary>
    protected bool IsEnded { get; private set; }

    protected sealed override bool ReadMore()
    {
        if (!input.Has(1))
        {
            return false;
        }

        Number++;
        var line = TakeLine();
        line = Number == 1 && line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;
        try
        {
            if (!line.IsEmpty)
            {
                Parse(line);
            }
        }
        catch (InvalidDataException) when (!IsEnded && Number > 1)
        {
            throw new EndOfStreamException();
        }

        return true;
    }

    protected abstract void Parse(ReadOnlySpan<byte> line);

    /// <summary>Finds a line's cells, and gives how many it has, even if that is more than there is room for.</summary>
    protected static int Split(ReadOnlySpan<byte> line, Span<Range> cells)
    {
        var count = 0;
        foreach (var cell in line.Split((byte)','))
        {
            if (count < cells.Length)
            {
                cells[count] = cell;
            }

            count++;
        }

        return count;
    }

    protected static long Signed(ReadOnlySpan<byte> text, string what) =>
        Utf8Parser.TryParse(text, out long number, out var used) && used == text.Length
            ? number
            : throw Unreadable(text, what);

    protected static ulong Unsigned(ReadOnlySpan<byte> text, string what) =>
        Utf8Parser.TryParse(text, out ulong number, out var used) && used == text.Length
            ? number
            : throw Unreadable(text, what);

    /// <summary>A number such as 34200.004, in billionths. Further digits are dropped.</summary>
    protected static long Billionths(ReadOnlySpan<byte> text, string what)
    {
        const int Digits = 9;
        var point = text.IndexOf((byte)'.');
        var whole = point < 0 ? text : text[..point];
        var fraction = point < 0 ? [] : text[(point + 1)..];
        if (whole.Length is 0 or > Digits || !IsDigits(whole) || !IsDigits(fraction))
        {
            throw Unreadable(text, what);
        }

        var number = Signed(whole, what);
        for (var place = 0; place < Digits; place++)
        {
            number = (10 * number) + (place < fraction.Length ? fraction[place] - '0' : 0);
        }

        return number;
    }

    protected static bool IsDigits(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    protected static InvalidDataException Unreadable(ReadOnlySpan<byte> text, string what) =>
        new($"found '{Encoding.UTF8.GetString(text[..Math.Min(text.Length, LongestQuoted)])}', but expected {what}");

    private ReadOnlySpan<byte> TakeLine()
    {
        var end = input.Buffered.IndexOf((byte)'\n');
        while (end < 0 && input.Buffered.Length <= MaxLine && input.Has(input.Buffered.Length + 1))
        {
            end = input.Buffered.IndexOf((byte)'\n');
        }

        IsEnded = end >= 0;
        var length = IsEnded ? end + 1 : input.Buffered.Length;
        return length <= MaxLine
            ? input.Take(length).TrimEnd("\r\n"u8)
            : throw new InvalidDataException($"the line has more than {MaxLine} bytes");
    }
}
