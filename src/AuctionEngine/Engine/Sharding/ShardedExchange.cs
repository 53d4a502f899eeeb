using System.Runtime.ExceptionServices;
using AuctionEngine.Engine;
using AuctionEngine.Listings;

namespace AuctionEngine;

/// <summary>
/// Plays long runs of commands on several threads, and gives the events of an <see cref="Exchange"/> in the same
/// order.
/// </summary>
/// <remarks>
/// The sink is called by one thread at a time, though not always the same one, and has had every event when a call
/// returns.
/// </remarks>
public sealed class ShardedExchange
{
    // More shards than threads, so that a thread that finishes early finds work.
    private const int ShardsPerThread = 8;
    private const int MaxShards = 256;

    private readonly EventSink sink;
    private readonly Shard[] shards;
    private readonly Batch[] batches;
    private readonly ParallelOptions parallelism;
    private long applied;

    /// <summary>
    /// How many more listings are surely within the limit. Past it each waits for the shards, which know the true
    /// count.
    /// </summary>
    private int roomForSymbols = Exchange.MaxSymbols;

    /// <summary>
    /// Makes an exchange with nothing listed. An invalid rulebook is an <see cref="ArgumentException"/>.
    /// </summary>
    public ShardedExchange(EventSink sink, int threads, Rulebook? rulebook = null, long seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        var count = (int)Math.Min(MaxShards, (long)threads * ShardsPerThread);
        var marketMakers = new MarketMakers();
        var blocked = new HashSet<string>();
        this.sink = sink;
        shards =
        [
            .. Enumerable.Range(0, count)
                .Select(_ => new Shard(new(sink, rulebook, seed)
                {
                    MarketMakers = marketMakers,
                    BlockedMembers = blocked,
                })),
        ];
        batches = [new(count), new(count), new(count)];
        parallelism = new() { MaxDegreeOfParallelism = threads };
    }

    /// <inheritdoc cref="Exchange.Now"/>
    public MarketTime Now { get; private set; } = MarketTime.MinValue;

    /// <inheritdoc cref="Exchange.SendsTopOfBook"/>
    public bool SendsTopOfBook
    {
        get => shards[0].Exchange.SendsTopOfBook;
        set => Array.ForEach(shards, shard => shard.Exchange.SendsTopOfBook = value);
    }

    /// <summary>Applies commands in order, as <see cref="Exchange.Apply(in Command)"/> does each.</summary>
    public void Apply(ReadOnlyMemory<Command> commands)
    {
        while (!(commands = commands[Stream(commands)..]).IsEmpty)
        {
            ApplyAlone(commands.Span[0]);
            commands = commands[1..];
        }
    }

    /// <inheritdoc cref="Exchange.AdvanceTo"/>
    public void AdvanceTo(MarketTime time) => Apply(new[] { Command.Advance(time) });

    /// <summary>Whether a command must wait for all before it: it concerns every shard, or its time is wrong.</summary>
    internal static bool StandsAlone(in Command command, MarketTime now) =>
        command.Time < now
        || command.Time > MarketTime.MaxValue
        || command.IsForAllSymbols
        || command.Action.Describe().ChangesWholeExchange;

    /// <summary>
    /// Plays commands up to one that stands alone, and says how many. While one batch is played, the next is dealt
    /// and the last is merged.
    /// </summary>
    private int Stream(ReadOnlyMemory<Command> commands)
    {
        var taken = 0;
        var turn = 0;
        Batch? playing = null, merging = null;
        do
        {
            var dealing = batches[turn++ % batches.Length];
            var dealt = 0;
            InParallel(playing is null ? 2 : shards.Length + 2, task =>
            {
                if (task == 0)
                {
                    merging?.Merge(sink);
                }
                else if (task == 1)
                {
                    dealt = dealing.Deal(commands[taken..], applied, Now, ref roomForSymbols);
                }
                else
                {
                    playing!.Play(task - 2, shards[task - 2]);
                }
            });
            taken += dealt;
            applied += dealt;
            merging = playing;
            playing = dealt > 0 ? dealing : null;
            Now = dealt > 0 ? commands.Span[taken - 1].Time : Now;
        }
        while (playing is not null || merging is not null);
        return taken;
    }

    private void ApplyAlone(in Command command)
    {
        if (command.Time < Now || command.Time > MarketTime.MaxValue)
        {
            throw new ArgumentOutOfRangeException(
                nameof(command),
                $"The time {command.Time} is before the exchange's, {Now}, or after the calendar ends.");
        }

        AdvanceTo(command.Time);
        foreach (var shard in shards)
        {
            // A shard's own clock stands at its last command or timer.
            shard.Exchange.Sink = sink;
            shard.Exchange.AdvanceTo(command.Time);
        }

        if (!command.IsForAllSymbols && command.Action != CommandAction.Block)
        {
            ApplyInItsShard(command);
        }
        else if (shards[0].Exchange.ApplyOwnPart(command))
        {
            ApplyInListingOrder(command);
        }
    }

    private void ApplyInListingOrder(Command command)
    {
        var reached =
            from shard in shards
            from listing in shard.Exchange.ListingsReachedBy(command)
            orderby shard.ListedBy[listing.Index]
            select (shard.Exchange, listing);
        foreach (var (exchange, listing) in reached)
        {
            exchange.Apply(listing, command);
        }
    }

    private void ApplyInItsShard(in Command command)
    {
        var shard = ShardOf(command.Symbol);
        shard.Exchange.SymbolsElsewhere = CountSymbols() - shard.Exchange.Symbols.Count;
        shard.Apply(command, applied++);
        shard.Exchange.SymbolsElsewhere = 0;
        roomForSymbols = Exchange.MaxSymbols - CountSymbols();
    }

    private int CountSymbols() => shards.Sum(shard => shard.Exchange.Symbols.Count);

    private Shard ShardOf(string symbol) => shards[Batch.ShardOf(symbol, shards.Length)];

    /// <summary>Runs numbered tasks, each thread taking the next that is free.</summary>
    private void InParallel(int tasks, Action<int> run)
    {
        var next = -1;
        try
        {
            Parallel.For(0, Math.Min(tasks, parallelism.MaxDegreeOfParallelism), parallelism, _ =>
            {
                for (int task; (task = Interlocked.Increment(ref next)) < tasks;)
                {
                    run(task);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
