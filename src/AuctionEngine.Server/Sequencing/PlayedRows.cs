using System.Buffers.Binary;
using System.IO.Hashing;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// Sums up the rows of a scenario that have been played, so that a restart can tell whether it was given the same
/// ones.
/// </summary>
/// <param name="unhashed">
/// How many of the first rows the hash leaves out. A snapshot of format 1 has no hash of those before it.
/// </param>
internal sealed class PlayedRows(long unhashed = 0)
{
    private readonly ByteWriter scratch = new();
    private Command last;
    private ulong hash;

    public long Count { get; private set; }

    public long Unhashed => unhashed;

    /// <summary>The last row, without its time.</summary>
    public Command Last => last with { Time = default };

    /// <summary>The hash of one row and its time.</summary>
    public static ulong HashOf(in Command row, ByteWriter scratch)
    {
        scratch.Length = 0;
        scratch.Time(row.Time);
        CommandCodec.Write(scratch, Essence(row));
        return XxHash3.HashToUInt64(scratch.Written);
    }

    public static PlayedRows Read(ref ByteReader from, int format)
    {
        var count = from.Number();
        var last = CommandCodec.Read(ref from, default);
        if (format == JournalFormat.First)
        {
            return new(unhashed: count) { Count = count, last = last };
        }

        return new(unhashed: from.Number()) { Count = count, last = last, hash = from.Fixed() };
    }

    public void Write(ByteWriter to)
    {
        to.Number(Count);
        CommandCodec.Write(to, last);
        to.Number(unhashed);
        to.Fixed(hash);
    }

    public void Add(in Command row) => Add(row, HashOf(row, scratch));

    /// <summary>Adds a row whose <see cref="HashOf"/> another thread has worked out.</summary>
    public void Add(in Command row, ulong rowHash)
    {
        last = row;
        if (++Count > unhashed)
        {
            Span<byte> bytes = stackalloc byte[sizeof(ulong)];
            BinaryPrimitives.WriteUInt64LittleEndian(bytes, rowHash);
            hash = XxHash3.HashToUInt64(bytes, (long)hash);
        }
    }

    public bool IsSameAs(PlayedRows other) =>
        Count == other.Count && hash == other.hash && Essence(Last) == Essence(other.Last);

    /// <summary>
    /// A row without its line, since a new comment changes nothing, and without the terms that a cancel or a modify
    /// repeats, since a journal of format 1 did not keep them.
    /// </summary>
    private static Command Essence(
        in Command row) => row.Action is CommandAction.Cancel or CommandAction.Modify or CommandAction.ForceCancel
        ? new()
        {
            Action = row.Action,
            Symbol = row.Symbol,
            Id = row.Id,
            Member = row.Member,
            Quantity = row.Quantity,
            Price = row.Price,
        }
        : row with { Line = 0 };
}
