using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace AuctionEngine.Scenarios;

/// <summary>Reads a row that may have quotes, a comment, or bytes outside ASCII, into a buffer of plain UTF-8 cells.</summary>
internal sealed class UnusualRow(LineBuffer lines, byte separator, int[] starts, Action<string> warn)
{
    private const byte Quote = (byte)'"';
    private const string QuoteCure = "Close it, or write a quote that is part of the text twice, inside quotes.";

    private LineBuffer.Place place;
    private int length;
    private int utf8Line;
    private int windowsLine;
    private bool warned;

    public byte[] Bytes { get; private set; } = new byte[1024];

    /// <summary>Reads the next line, and any more that a quoted cell runs over. A comment has no cells.</summary>
    public bool TryRead(out LineBuffer.Place start, out int count)
    {
        var kept = lines.KeepFrom;
        lines.FinishLongLine();
        start = place = lines.Here;
        count = 0;
        length = 0;
        lines.KeepFrom = Math.Min(kept, start.Offset);
        try
        {
            if (!lines.TryReadLine(out var line))
            {
                return false;
            }

            // Some editors add a second byte order mark.
            line = line.StartsWith("\uFEFF"u8) ? line[3..] : line;
            count = TrimStart(line) is [(byte)'#', ..] ? 0 : Split(ToUtf8(line));
            return true;
        }
        finally
        {
            lines.KeepFrom = kept;
        }
    }

    private ReadOnlySpan<byte> TrimStart(ReadOnlySpan<byte> text)
    {
        while (Rune.DecodeFromUtf8(text, out var rune, out var size) == OperationStatus.Done && rune.Value != separator && Rune.IsWhiteSpace(rune))
        {
            text = text[size..];
        }

        return text;
    }

    private int Split(ReadOnlySpan<byte> rest)
    {
        // Ctrl+Z ends a file that was written under DOS.
        rest = rest is [0x1A] ? [] : rest;
        starts[0] = 0;
        for (var count = 0; ; rest = rest[1..])
        {
            // ="007" is how people keep a spreadsheet from making a number of an id.
            rest = TrimStart(rest);
            rest = rest is [Quote, ..] ? ReadQuoted(rest[1..]) : rest is [(byte)'=', Quote, ..] ? ReadQuoted(rest[2..]) : ReadBare(rest);
            while (Rune.DecodeLastFromUtf8(Bytes.AsSpan(starts[count]..length), out var rune, out var size) == OperationStatus.Done && Rune.IsWhiteSpace(rune))
            {
                length -= size;
            }

            if (count < Limits.Columns)
            {
                Append([separator]);
                starts[++count] = length;
            }
            else if (length > starts[count])
            {
                throw Error(FormattableString.Invariant($"The row has more than {Limits.Columns:N0} columns, which is the limit."));
            }

            if (rest.IsEmpty)
            {
                return count;
            }
        }
    }

    private ReadOnlySpan<byte> ReadBare(ReadOnlySpan<byte> rest)
    {
        var end = rest.IndexOf(separator) is >= 0 and var found ? found : rest.Length;
        Append(rest[..end]);
        return rest[end..];
    }

    private ReadOnlySpan<byte> ReadQuoted(ReadOnlySpan<byte> rest)
    {
        for (rest = TrimStart(rest); ;)
        {
            var quote = rest.IndexOf(Quote);
            if (quote < 0)
            {
                Append(rest);
                Append("\n"u8);
                rest = NextLineOfCell();
            }
            else if (rest[(quote + 1)..] is [Quote, ..])
            {
                Append(rest[..(quote + 1)]);
                rest = rest[(quote + 2)..];
            }
            else
            {
                Append(rest[..quote]);
                rest = TrimStart(rest[(quote + 1)..]);
                if (!rest.IsEmpty && rest[0] != separator)
                {
                    throw StrayQuote($"There is more text after a closing quote. Write a quote that is part of the text twice, inside quotes.");
                }

                if (lines.NextLine > place.Line + 1 && !warned)
                {
                    warned = true;
                    warn(FormattableString.Invariant($"{lines.Name}: lines {place.Line} to {lines.NextLine - 1} are read as one row, because a quoted cell runs over them."));
                }

                return rest;
            }
        }
    }

    /// <summary>A cell may run over several lines, but not over one that could be a row: two stray quotes would hide the rows between them.</summary>
    private ReadOnlySpan<byte> NextLineOfCell()
    {
        if (!lines.TryReadLine(out var line) || lines.Here.Offset - place.Offset > Limits.LineBytes)
        {
            throw StrayQuote($"A quote is never closed. {QuoteCure}");
        }

        var inside = line.IndexOf(Quote) is >= 0 and var quote ? line[..quote] : line;
        return inside.Count(separator) < 2 ? ToUtf8(line) : throw StrayQuote($"A quote is not closed on this line, and would swallow the row on line {lines.NextLine - 1}. {QuoteCure}");
    }

    /// <summary>Blames the row's first line alone, so that reading goes on from the second.</summary>
    private ScenarioException StrayQuote(FormattableString problem)
    {
        lines.GoTo(place);
        lines.TryReadLine(out _);
        return Error(FormattableString.Invariant(problem));
    }

    /// <summary>Text that is not valid UTF-8 is Windows-1252, in which any bytes are valid. One file cannot be both.</summary>
    private ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> line)
    {
        if (Ascii.IsValid(line))
        {
            return line;
        }

        var isUtf8 = Utf8.IsValid(line);
        if ((isUtf8 ? windowsLine : utf8Line) is > 0 and var other)
        {
            throw Error(FormattableString.Invariant($"This line is {(isUtf8 ? "" : "not ")}UTF-8, unlike line {other}. Save the whole file as UTF-8."));
        }

        (isUtf8 ? ref utf8Line : ref windowsLine) = place.Line;
        return isUtf8 ? line : FromWindows(line);
    }

    private static byte[] FromWindows(ReadOnlySpan<byte> line) => Encoding.UTF8.GetBytes(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(line));

    private void Append(ReadOnlySpan<byte> text)
    {
        if (length + text.Length + LineBuffer.Padding > Bytes.Length)
        {
            var larger = new byte[2 * (length + text.Length + LineBuffer.Padding)];
            Bytes.CopyTo(larger, 0);
            Bytes = larger;
        }

        text.CopyTo(Bytes.AsSpan(length));
        length += text.Length;
    }

    private ScenarioException Error(string problem) => new(lines.Name, place.Line, null, problem);
}
