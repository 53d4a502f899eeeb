using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>
/// Some commands on their way through a sharded exchange: dealt out to the shards, played there, and merged again.
/// </summary>
internal sealed class Batch(int shardCount)
{
    public const int Size = 16_384;

    private readonly byte[] shardOf = new byte[Size];
    private readonly Part[] parts = [.. Enumerable.Range(0, shardCount).Select(_ => new Part())];
    private readonly PriorityQueue<Part, (long Due, long Listed)> due = new();
    private ReadOnlyMemory<Command> commands;
    private long firstNumber;

    public static int ShardOf(string symbol, int shardCount)
    {
        var hash = 0u;
        foreach (var character in symbol)
        {
            hash = (hash + character) * 0x9E3779B1;
        }

        return (int)(((ulong)hash * (uint)shardCount) >> 32);
    }

    /// <summary>
    /// Takes commands from the start of some, up to one that concerns every shard or is not before a time, and says
    /// how many.
    /// </summary>
    public int Deal(
        ReadOnlyMemory<Command> source, long number, MarketTime earliest, MarketTime before, ref int roomForSymbols)
    {
        Array.ForEach(parts, part => part.Clear());
        var span = source.Span[..Math.Min(Size, source.Length)];
        var count = 0;
        for (; count < span.Length && !ShardedExchange.StandsAlone(span[count], earliest); count++)
        {
            if (span[count].Time >= before)
            {
                break;
            }

            if (span[count].Action == CommandAction.List)
            {
                if (roomForSymbols == 0)
                {
                    break;
                }

                roomForSymbols--;
            }

            shardOf[count] = (byte)ShardOf(span[count].Symbol, shardCount);
            parts[shardOf[count]].Commands.Add(count);
            earliest = span[count].Time;
        }

        commands = source[..count];
        firstNumber = number;
        return count;
    }

    public void Play(int index, Shard shard)
    {
        var part = parts[index];
        var span = commands.Span;
        shard.Exchange.Sink = part.Events;
        foreach (var position in part.Commands)
        {
            RunTimers(shard, part, span[position].Time);
            shard.Apply(span[position], firstNumber + position);
            part.CommandEnds.Add(part.Events.Count);
        }

        RunTimers(shard, part, span[^1].Time);
    }

    /// <summary>
    /// Sends the events as one exchange would have: by command, each after the timers due by its time, in listing
    /// order.
    /// </summary>
    public void Merge(EventSink sink)
    {
        Array.ForEach(parts, Enqueue);
        var span = commands.Span;
        for (var position = 0; position < span.Length; position++)
        {
            while (due.TryPeek(out var first, out var key) && key.Due <= span[position].Time.UnixNanoseconds)
            {
                due.Dequeue();
                first.Events.SendUpTo(first.Timers.Dequeue().End, sink);
                Enqueue(first);
            }

            var part = parts[shardOf[position]];
            part.Events.SendUpTo(part.CommandEnds[part.Merged++], sink);
        }
    }

    private static void RunTimers(Shard shard, Part part, MarketTime until)
    {
        while (shard.Exchange.NextTimer <= until)
        {
            var listed = shard.ListedBy[shard.Exchange.RunNextTimer().Index];
            part.Timers.Enqueue((shard.Exchange.Now.UnixNanoseconds, listed, part.Events.Count));
        }
    }

    private void Enqueue(Part part)
    {
        if (part.Timers.TryPeek(out var timer))
        {
            due.Enqueue(part, (timer.Due, timer.Listed));
        }
    }

    /// <summary>One shard's share of a batch, and where the events of each of its commands and timers end.</summary>
    private sealed class Part
    {
        public List<int> Commands { get; } = [];

        public List<int> CommandEnds { get; } = [];

        public Queue<(long Due, long Listed, int End)> Timers { get; } = new();

        public EventBuffer Events { get; } = new();

        public int Merged { get; set; }

        public void Clear()
        {
            Commands.Clear();
            CommandEnds.Clear();
            Events.Clear();
            Merged = 0;
        }
    }
}

/// <summary>An exchange for some of the symbols.</summary>
internal sealed class Shard(Exchange exchange)
{
    public Exchange Exchange { get; } = exchange;

    /// <summary>
    /// The number of the command that listed each of its symbols, which orders them among all shards'.
    /// </summary>
    public List<long> ListedBy { get; } = [];

    /// <summary>Its symbols that have a turn in this round of <see cref="TimerRounds"/>.</summary>
    public List<Listing> Due { get; } = [];

    /// <summary>How many of those have had it. Raising this hands the shard to the thread with the next.</summary>
    public int TurnsPlayed
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    }

    public void Apply(in Command command, long number)
    {
        if (Exchange.Apply(command) && command.Action == CommandAction.List)
        {
            ListedBy.Add(number);
        }
    }
}
