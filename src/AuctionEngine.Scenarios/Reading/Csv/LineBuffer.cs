using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>A window on a file's bytes that counts lines, whatever ends them, and can go back to a place that it was told to keep.</summary>
internal sealed class LineBuffer(Stream source, string name)
{
    /// <summary>Bytes past the data that may always be loaded. The first of them is zero.</summary>
    public const int Padding = 32;

    private Stream? text;
    private long origin;
    private int end;
    private bool exhausted;
    private bool inLongLine;

    public byte[] Bytes { get; private set; } = new byte[Limits.LineBytes + Padding];

    /// <summary>Where the next line starts in <see cref="Bytes"/>.</summary>
    public int Position { get; private set; }

    /// <summary>The number of the next line.</summary>
    public int NextLine { get; private set; } = 1;

    public Place Here => new(origin + Position, NextLine);

    /// <summary>The offset from which bytes are kept for <see cref="GoTo"/>.</summary>
    public long KeepFrom { get; set; } = long.MaxValue;

    public string Name => name;

    public void GoTo(Place place) => (Position, NextLine, inLongLine) = ((int)(place.Offset - origin), place.Line, false);

    /// <summary>Passes a line that the caller read from <see cref="Bytes"/>.</summary>
    public void PassLine(int next) => (Position, NextLine) = (next, NextLine + 1);

    /// <summary>Passes the empty lines that come next in the buffer, all at once.</summary>
    public void PassEmptyLines()
    {
        if (Bytes[Position] is (byte)'\n' or (byte)'\r')
        {
            PassLineEndings();
        }
    }

    private void PassLineEndings()
    {
        var rest = Bytes.AsSpan(Position, end - Position);
        var run = rest.IndexOfAnyExcept((byte)'\n', (byte)'\r') is >= 0 and var length ? rest[..length] : rest;

        // A carriage return at the buffer's end may be half of an ending.
        run = run.Length == rest.Length && run is [.., (byte)'\r'] ? run[..^1] : run;
        Position += run.Length;
        NextLine += run.Count((byte)'\n') + run.Count((byte)'\r') - run.Count("\r\n"u8);
    }

    /// <summary>Gives the next line without its ending. It is good until the next call.</summary>
    public bool TryReadLine(out ReadOnlySpan<byte> line)
    {
        var length = FindEnding();
        if (length > Limits.LineBytes)
        {
            inLongLine = true;
            throw new ScenarioException(name, NextLine, null, "The line is over 64 KiB long, which is the limit.");
        }

        var found = Position < end;
        line = Bytes.AsSpan(Position, length);
        PassEnding(length);
        return found;
    }

    /// <summary>Passes the line that was just refused for its length, if there is one.</summary>
    public void FinishLongLine()
    {
        for (var start = Here.Offset; inLongLine;)
        {
            var length = FindEnding();
            inLongLine = length > Limits.LineBytes;
            if (!inLongLine)
            {
                PassEnding(length);
            }
            else if (Here.Offset - start < Limits.LookAheadBytes)
            {
                Position += Limits.LineBytes;
            }
            else
            {
                throw new ScenarioException(name, NextLine, null, "The line shows no sign of ending, so the rest of the file was not read.") { IsFatal = true };
            }
        }
    }

    /// <summary>The length of the next line, or a length past the limit. Its whole ending is in the buffer afterwards.</summary>
    private int FindEnding()
    {
        for (var length = 0; ; Fill())
        {
            var found = Bytes.AsSpan(Position + length, end - Position - length).IndexOfAny((byte)'\n', (byte)'\r');
            length = found < 0 ? end - Position : length + found;
            if (exhausted || length > Limits.LineBytes || (found >= 0 && (Bytes[Position + length] == '\n' || Position + length + 1 < end)))
            {
                return length;
            }
        }
    }

    private void PassEnding(int length)
    {
        var stop = Position + length;
        if (Position < end)
        {
            PassLine(Math.Min(end, stop + (Bytes[stop] == '\r' && Bytes[stop + 1] == '\n' ? 2 : 1)));
        }
    }

    private void Fill()
    {
        if (NextLine > Limits.Lines)
        {
            var problem = FormattableString.Invariant(
                $"The file has more than {Limits.Lines:N0} lines, which is the limit.");
            throw new ScenarioException(name, 0, null, problem) { IsFatal = true };
        }

        var drop = (int)Math.Min(Position, KeepFrom - origin);
        if (end - drop > Bytes.Length / 2)
        {
            var larger = new byte[2 * Bytes.Length];
            Bytes.AsSpan(0, end).CopyTo(larger);
            Bytes = larger;
        }

        if (drop > 0)
        {
            Bytes.AsSpan(drop, end - drop).CopyTo(Bytes);
            origin = origin + drop;
            Position = Position - drop;
            end = end - drop;
        }

        try
        {
            var count = (text ??= InputBytes.Decode(source)).Read(Bytes.AsSpan(end, Bytes.Length - Padding - end));
            var isStart = origin == 0 && end < OtherFormats.SampleBytes;
            end = end + count;
            exhausted = count == 0;
            if (isStart && OtherFormats.IsBinary(Bytes.AsSpan(0, Math.Min(end, OtherFormats.SampleBytes))))
            {
                throw new InvalidDataException(OtherFormats.Binary);
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or DecoderFallbackException)
        {
            var problem = exception is InvalidDataException ? exception.Message : "This file starts as UTF-16, but is damaged or cut short.";
            throw new ScenarioException(name, 0, null, problem) { IsFatal = true };
        }
        finally
        {
            Bytes[end] = 0;
        }
    }

    /// <summary>The start of a line.</summary>
    internal readonly record struct Place(long Offset, int Line);
}
