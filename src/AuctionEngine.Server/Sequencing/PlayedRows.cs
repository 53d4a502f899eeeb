using System.IO.Hashing;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Sums up the rows of a scenario that have been played, so that a restart can tell whether it was given the same ones.</summary>
/// <param name="unhashed">How many of the first rows the hash leaves out. A snapshot of format 1 has no hash of those before it.</param>
internal sealed class PlayedRows(long unhashed = 0)
{
    private readonly ByteWriter bytes = new();
    private Command last;
    private ulong hash;

    public long Count { get; private set; }

    public long Unhashed => unhashed;

    /// <summary>The last row, without its time.</summary>
    public Command Last => last with { Time = default };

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

    public void Add(in Command row)
    {
        last = row;
        if (++Count > unhashed)
        {
            // A row's line is left out, since a new comment changes nothing.
            bytes.Length = 0;
            bytes.Time(row.Time);
            CommandCodec.Write(bytes, row with { Line = 0 });
            hash = XxHash3.HashToUInt64(bytes.Written, (long)hash);
        }
    }

    public bool IsSameAs(PlayedRows other) => Count == other.Count && hash == other.hash && Last with { Line = 0 } == other.Last with { Line = 0 };
}
