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
    private readonly Crew crew;
    private readonly TimerRounds rounds;
    private long applied;

    /// <summary>The next change of session, when every symbol's timer is due at once. No batch goes past it.</summary>
    private MarketTime nextBell = MarketTime.MinValue;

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
        crew = new(threads);
        rounds = new(shards, sink, crew);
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
    public void AdvanceTo(MarketTime time) => ApplyAlone(Command.Advance(time));

    /// <summary>Whether a command must wait for all before it: it concerns every shard, or its time is wrong.</summary>
    internal static bool StandsAlone(in Command command, MarketTime now) =>
        command.Time < now
        || command.Time > MarketTime.MaxValue
        || command.IsForAllSymbols
        || command.Action.Describe().ChangesWholeExchange;

    /// <summary>
    /// Plays commands up to one that stands alone or passes the next bell, and says how many. While one batch is
    /// played, the next is dealt and the last is merged.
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
            crew.Run(playing is null ? 2 : shards.Length + 2, task =>
            {
                if (task == 0)
                {
                    merging?.Merge(sink);
                }
                else if (task == 1)
                {
                    dealt = dealing.Deal(commands[taken..], applied, Now, nextBell, ref roomForSymbols);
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

        rounds.RunUntil(command.Time);
        Now = command.Time;
        nextBell = Now < nextBell ? nextBell : BellAfter(Now);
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

    private MarketTime BellAfter(MarketTime time)
    {
        var rules = shards[0].Exchange.Rulebook;
        var calendar = new TradingCalendar(rules);
        var day = new TradingDay(calendar.TradingDayOf(time), calendar, rules);
        return day.StockEnds.Concat(day.OptionEnds).Where(end => end > time).Min();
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
}
