using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Journal;

/// <summary>The running hash of a run's events, which docs/journal.md defines.</summary>
internal sealed class EventHash
{
    private const int BlockSize = 16 * 1024;

    private readonly ByteWriter block = new();
    private readonly ByteWriter stored = new();
    private readonly Format1Encoder format1;

    public EventHash() => format1 = new(block);

    /// <summary>The hash as of the last <see cref="EndBlock"/>.</summary>
    public ulong Value { get; set; }

    /// <summary>
    /// The edition of the frame whose events are being added. The hash covers only what that edition had.
    /// </summary>
    public int FrameEdition { get; set; } = Edition.Current;

    /// <summary>Adds an event to the hash.</summary>
    /// <returns>
    /// Its stored form, until the next call. For most events those are the very bytes that are hashed.
    /// </returns>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, it leaves the compiler no room to inline the encoder.
    public ReadOnlySpan<byte> Add<T>(in T e)
        where T : struct, IEvent<T>
    {
        if (block.Length >= BlockSize)
        {
            EndBlock();
        }

        var start = block.Length;

        // Not by FieldEncoder.ToStore, since copying a struct that was just written stalls the processor.
        var encoder = new FieldEncoder(block, edition: int.MaxValue, keepsWording: true);
        encoder.Write(e);
        var isHashedAsStored = FrameEdition != Edition.First && !encoder.HasWording
            && encoder.NewestField <= FrameEdition;
        return isHashedAsStored ? block.Written[start..] : Replace(start, e);
    }

    public void EndBlock()
    {
        if (block.Length > 0)
        {
            Value = XxHash3.HashToUInt64(block.Written, (long)Value);
            block.Length = 0;
        }
    }

    /// <summary>Moves an event's stored form out of the block, and puts in its place what the hash covers.</summary>
    private ReadOnlySpan<byte> Replace<T>(int start, in T e)
        where T : struct, IEvent<T>
    {
        stored.Length = 0;
        stored.Raw(block.Written[start..]);
        block.Length = start;
        if (FrameEdition != Edition.First)
        {
            FieldEncoder.ToHash(block, FrameEdition).Write(e);
        }
        else if (e is Fill fill)
        {
            format1.On(fill);
        }
        else
        {
            e.SendTo(format1);
        }

        return stored.Written;
    }
}
