using AuctionEngine.Journal;
using AuctionEngine.Server.Publishing;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace AuctionEngine.Server.Sequencing;

/// <summary>How a <see cref="Sequencer"/> runs.</summary>
internal sealed record SequencerOptions
{
    private static readonly long UsualRequestIdBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    public required IFeedEncoder FeedEncoder { get; init; }

    /// <summary>Where commands are stored. The sequencer disposes of it. With none, nothing is kept.</summary>
    public IJournal? Journal { get; init; }

    /// <summary>The rules of a new run. A journal has its own, and other ones are refused.</summary>
    public Rulebook? Rulebook { get; init; }

    /// <summary>The seed of a new run: by default random on the wall clock, and otherwise 0. A journal has its own, and another is refused.</summary>
    public long? Seed { get; init; }

    public Partition Partition { get; init; } = Partition.Whole;

    /// <summary>Whether time moves only when a client moves it.</summary>
    public bool ManualClock { get; init; }

    /// <summary>Whether a journal that another kind of clock wrote may be carried on.</summary>
    public bool MayChangeClock { get; init; }

    /// <summary>
    /// Whether the wall clock may play every day of a gap that is longer than <see cref="ClockGuard.LongestGap"/>.
    /// </summary>
    public bool MayCatchUp { get; init; }

    /// <summary>The first day, if there is no scenario to give it.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Where the clock starts on the first day. Without it, a scenario or a manual clock, the wall clock is used.</summary>
    public TimeOnly? Start { get; init; }

    /// <summary>How many times faster than real time the clock runs, unless it is manual or the wall clock.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Reads the scenario from its start. The last item is an Advance to where its clock stops.</summary>
    public Func<IEnumerable<Command>>? Scenario { get; init; }

    public IReadOnlyList<ExchangeObserver> Observers { get; init; } = [];

    public SequencerMonitor Monitor { get; init; } = new();

    public ILogger Logger { get; init; } = NullLogger.Instance;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>The memory for the feed. A day of 10,000 symbols takes about a quarter of the default.</summary>
    public long MaxFeedBytes { get; init; } = 512L << 20;

    /// <summary>The memory for all members' reports. The default holds about 20 million.</summary>
    public long MaxReportBytes { get; init; } = 1L << 30;

    /// <summary>
    /// The memory for a date's request ids and their answers. The default is a quarter of what the process may use.
    /// </summary>
    public long MaxRequestIdBytes { get; init; } = UsualRequestIdBytes;

    /// <summary>The most commands that may wait to be sequenced.</summary>
    public int MaxQueued { get; init; } = 1 << 18;

    /// <summary>The version that is written in the journal.</summary>
    public string Version { get; init; } = typeof(Sequencer).Assembly.GetName().Version!.ToString(3);

    public bool IsWallClock => !ManualClock && Scenario is null && Start is null;

    public ClockKind Clock => this switch
    {
        { ManualClock: true } => ClockKind.Manual,
        { IsWallClock: true } => ClockKind.Wall,
        _ => ClockKind.Scaled,
    };
}
