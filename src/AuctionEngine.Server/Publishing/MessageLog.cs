using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>Numbered messages, from 1, in chunks of bytes. The sequencer writes, and any thread reads what is published.</summary>
/// <remarks>A reader's cursor is just a number, so a slow one costs nothing, and it reads the log's own bytes, which never change.</remarks>
internal class MessageLog(string runId, bool bySymbol = false)
{
    private const int SmallestChunk = 512;
    private const int LargestChunk = 1 << 20;

    private readonly Lock gate = new();
    private readonly List<MessageChunk> chunks = [];
    private MessageChunk? tail;
    private TaskCompletionSource? waiting;
    private long last;
    private bool ended;

    public string RunId => runId;

    /// <summary>The lowest number that is held. With none held it is one past <see cref="Last"/>.</summary>
    public long First
    {
        get
        {
            lock (gate)
            {
                return chunks.Count > 0 ? chunks[0].First : last + 1;
            }
        }
    }

    /// <summary>The highest number that is published, or 0.</summary>
    public long Last => Volatile.Read(ref last);

    /// <summary>The highest number that is written. Like <see cref="Size"/>, it is for the sequencer's thread.</summary>
    public long Written { get; private set; }

    /// <summary>The memory that it takes.</summary>
    public long Size { get; private set; }

    /// <summary>The time of the last message that has been forgotten, if one has.</summary>
    public MarketTime? ForgottenUntil
    {
        get
        {
            lock (gate)
            {
                return field;
            }
        }

        set;
    }

    /// <summary>The messages from a number on: at least one unless the reader has caught up, and then as many as fit.</summary>
    public MessageBatch Read(long from, int maxBytes)
    {
        lock (gate)
        {
            Check(from);
            if (from > last)
            {
                return new(from);
            }

            var index = chunks.FindLastIndex(chunk => chunk.First <= from);
            return chunks[index].Slice(from, last, maxBytes);
        }
    }

    /// <summary>Waits until a number is published, or the run ends.</summary>
    public async Task WaitAsync(long sequence, CancellationToken cancellation = default)
    {
        while (NextChange(sequence) is { } change)
        {
            await change.WaitAsync(cancellation);
        }
    }

    public void Append(ReadOnlySpan<byte> message, MarketTime time, string? symbol = null)
    {
        if (tail is null || !tail.HasRoomFor(message.Length))
        {
            var size = Math.Clamp(2 * (tail?.Capacity ?? 0), SmallestChunk, LargestChunk);
            Add(new(Written + 1, Math.Max(size, message.Length), bySymbol));
        }

        tail!.Append(message, time, symbol);
        Written++;
    }

    /// <summary>Makes an empty log go on as if it had forgotten so many messages.</summary>
    public void StartAfter(long count)
    {
        Written = count;
        Publish();
    }

    /// <summary>Lets readers see what is written.</summary>
    public void Publish()
    {
        if (last != Written)
        {
            lock (gate)
            {
                Volatile.Write(ref last, Written);
                Wake();
            }
        }
    }

    /// <summary>Tells readers that the run is over, and its numbers with it.</summary>
    public void End()
    {
        lock (gate)
        {
            ended = true;
            Wake();
        }
    }

    /// <summary>Forgets the oldest messages, down to a size or up to a time, whichever comes first.</summary>
    public void Trim(long size, MarketTime before)
    {
        if (Size <= size)
        {
            return;
        }

        lock (gate)
        {
            while (Size > size && chunks[0].Time < before)
            {
                Size -= chunks[0].Size;
                ForgottenUntil = chunks[0].Time;
                chunks.RemoveAt(0);
            }

            tail = chunks.Count > 0 ? tail : null;
        }
    }

    public virtual void Save(BinaryWriter to)
    {
        to.Write(Written);
        to.Write(chunks.Count);
        chunks.ForEach(chunk => chunk.Save(to));
    }

    public virtual void Load(BinaryReader from)
    {
        var names = new NameCache();
        Written = from.ReadInt64();
        for (var count = from.ReadInt32(); count > 0; count--)
        {
            Add(MessageChunk.Load(from, bySymbol, names));
        }

        Publish();
    }

    /// <summary>Reads as <see cref="Read"/> does, and decodes each message.</summary>
    protected T[] Decode<T>(long from, int maxBytes, Func<long, ByteReader, T> decode)
    {
        var batch = Read(from, maxBytes);
        var items = new T[batch.Count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = decode(from + i, new(batch.Segment(i)));
        }

        return items;
    }

    private void Add(MessageChunk chunk)
    {
        Size += chunk.Size;
        lock (gate)
        {
            chunks.Add(tail = chunk);
        }
    }

    private Task? NextChange(long sequence)
    {
        lock (gate)
        {
            return sequence <= last || ended ? null : (waiting ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    private void Wake()
    {
        waiting?.SetResult();
        waiting = null;
    }

    private void Check(long from)
    {
        var problem = ended ? $"Run {runId} has ended, and the exchange has started another."
            : from > last + 1 ? $"Message {from} is in the future: the last is {last}."
            : from < First ? $"Message {from} is not held: the first is {First}."
            : null;
        if (problem is not null)
        {
            throw new SequencerException(SequencerError.OutOfRange, problem);
        }
    }
}
