using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AuctionEngine.Scenarios;

/// <summary>Splits a file into rows of cells, and passes over comments and empty rows.</summary>
/// <remarks>
/// A CSV library would first turn every byte into UTF-16, only for ids to be turned back, and could not be told to stop at a stray quote
/// or to go back a few rows. Here a plain row is split where it lies, and any other is handed to <see cref="UnusualRow"/>.
/// </remarks>
internal sealed class CsvReader
{
    private const int Block = 16;

    // Cell i is row[starts[i]..(starts[i + 1] - 1)].
    private readonly int[] starts = new int[Limits.Columns + Block + 2];
    private readonly LineBuffer lines;
    private readonly UnusualRow unusual;
    private readonly byte separator;
    private byte[] row = [];
    private LineBuffer.Place place;
    private int headerLine;
    private long lookAheadEnd = long.MaxValue;

    // Most rows have no space at all, and so no cell to trim.
    private bool mayHaveSpaces;

    public CsvReader(LineBuffer lines, char separator, Action<string> warn)
    {
        this.lines = lines;
        this.separator = (byte)separator;
        unusual = new(lines, this.separator, starts, warn);
    }

    public char Separator => (char)separator;

    public int Count { get; private set; }

    /// <summary>The line that the row starts on.</summary>
    public int Line => place.Line;

    /// <summary>Whether the row is all printable ASCII.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Whether the first cell is free text, which may start with <c>#</c> if it is in quotes.</summary>
    public bool StartsWithText { get; set; }

    /// <summary>A cell, which is empty if the row stops short of it.</summary>
    public Cell this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (index >= Count)
            {
                return default;
            }

            var (start, end) = (starts[index], starts[index + 1] - 1);
            if (mayHaveSpaces)
            {
                (start, end) = Trim(start, end);
            }

            return new(row, start, end - start);
        }
    }

    /// <summary>Moves to the next row. After an exception it goes on from the next line.</summary>
    public bool Read()
    {
        while (true)
        {
            place = lines.Here;
            IsPlain = SplitPlainRow();
            if (!IsPlain)
            {
                if (!unusual.TryRead(out place, out var count))
                {
                    return false;
                }

                row = unusual.Bytes;
                Count = count;
                mayHaveSpaces = true;
            }

            if (!IsEmptyFrom(0) && !IsComment())
            {
                return true;
            }

            lines.PassEmptyLines();
            if (lines.Here.Offset >= lookAheadEnd)
            {
                return false;
            }
        }
    }

    /// <summary>Says that this row is the header, which nobody will come back to.</summary>
    public void MarkHeader() => headerLine = Line;

    public bool IsEmptyFrom(int index)
    {
        while (index < Count && this[index].IsEmpty)
        {
            index++;
        }

        return index >= Count;
    }

    /// <summary>Whether the cells from one place until another hold nothing at all, not even a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBare(int from, int until)
    {
        until = Math.Min(until, Count);
        return from >= until || starts[until] - starts[from] == until - from;
    }

    /// <summary>
    /// Visits this row, unless it is the header, and those after it until one is enough, and then comes back.
    /// Cells taken before the call are stale after it.
    /// </summary>
    public void LookAhead(Func<bool> isEnough)
    {
        var current = place;
        var isOnHeader = Line == headerLine;
        var start = isOnHeader ? FindFirstRow() : current;
        var kept = lines.KeepFrom;
        var outerEnd = lookAheadEnd;
        lines.KeepFrom = Math.Min(kept, start.Offset);
        lookAheadEnd = start.Offset + Limits.LookAheadBytes;
        try
        {
            var isOnRow = !isOnHeader || Read();
            while (isOnRow && !isEnough())
            {
                isOnRow = lines.Here.Offset < lookAheadEnd && Read();
            }
        }
        catch (ScenarioException exception) when (!exception.IsFatal)
        {
            // A bad row settles nothing, and is reported when its turn comes. Exceptions are too slow to go on past one.
        }

        lookAheadEnd = outerEnd;
        lines.GoTo(start);
        if (isOnHeader)
        {
            place = current;
            Count = 0;
        }
        else
        {
            Read();
        }

        lines.KeepFrom = kept;
    }

    /// <summary>
    /// Moves to just before the first row, keeping none of the empty rows and comments above it, however many they
    /// are.
    /// </summary>
    private LineBuffer.Place FindFirstRow()
    {
        try
        {
            Read();
        }
        catch (ScenarioException exception) when (!exception.IsFatal)
        {
            // It is reported when its turn comes.
        }

        lines.GoTo(place);
        return place;
    }

    private (int Start, int End) Trim(int start, int end)
    {
        while (start < end && row[start] == ' ')
        {
            start++;
        }

        while (start < end && row[end - 1] == ' ')
        {
            end--;
        }

        return (start, end);
    }

    // A spreadsheet puts quotes around a comment that has a separator in it.
    private bool IsComment() => !IsPlain && this[0].Span is [(byte)'#', ..] && (!StartsWithText || IsEmptyFrom(1));

    /// <summary>Splits the next line if it is whole in the buffer, all printable ASCII, and has no quotes.</summary>
    private bool SplitPlainRow()
    {
        var (bytes, first, count, spaces) = (lines.Bytes, lines.Position, 0, Vector128<byte>.Zero);
        if (bytes[first] is (byte)'#' or (byte)' ')
        {
            return false;
        }

        starts[0] = first;
        for (var at = first; count < Limits.Columns; at += Block)
        {
            var block = Vector128.Create(bytes, at);
            var separators = Vector128.Equals(block, Vector128.Create(separator)).ExtractMostSignificantBits();
            spaces |= Vector128.Equals(block, Vector128.Create((byte)' '));

            // Adding one makes DEL negative like the bytes above it, so one signed comparison finds them and the control characters.
            var unprintable = Vector128.LessThan((block + Vector128<byte>.One).AsSByte(), Vector128.Create((sbyte)'!')).AsByte();
            var stops = (unprintable | Vector128.Equals(block, Vector128.Create((byte)'"'))).ExtractMostSignificantBits() & ~separators;
            for (separators &= stops ^ (stops - 1); separators != 0; separators &= separators - 1)
            {
                starts[++count] = at + BitOperations.TrailingZeroCount(separators) + 1;
            }

            if (stops != 0)
            {
                var stop = at + BitOperations.TrailingZeroCount(stops);
                var ending = bytes[stop] == '\n' ? 1 : bytes[stop] == '\r' && bytes[stop + 1] == '\n' ? 2 : 0;
                if (ending == 0 || count >= Limits.Columns || stop - first > Limits.LineBytes)
                {
                    return false;
                }

                starts[++count] = stop + 1;
                Count = count;
                mayHaveSpaces = spaces != Vector128<byte>.Zero;
                if (row != bytes)
                {
                    row = bytes;
                }

                lines.PassLine(stop + ending);
                return true;
            }
        }

        return false;
    }
}
