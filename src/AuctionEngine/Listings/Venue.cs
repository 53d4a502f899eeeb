using AuctionEngine.Inspection;

namespace AuctionEngine.Listings;

/// <summary>What the symbols of one exchange share: the rules, the clock, the outputs, and room to work in.</summary>
internal sealed class Venue(EventSink sink, Rulebook rules, long seed)
{
    private TradingDay? lastDay;

    public Rulebook Rules { get; } = rules;

    public long Seed { get; } = seed;

    public TradingCalendar Calendar { get; } = new(rules);

    public MarketTime Now { get; set; } = MarketTime.MinValue;

    public EventSink Sink { get; set; } = sink;

    public DepthSink? Depth { get; set; }

    public Func<string, AuctionKind, Action<AuctionAnalysis>?>? Analyst { get; set; }

    public NameTable Members { get; } = new();

    public MarketMakers MarketMakers { get; set; } = new();

    public AuctionWorkspace Workspace => field ??= new();

    public TimeOrder TimeOrder { get; } = new();

    /// <summary>Reserve orders whose displayed shares are gone, until the symbol settles.</summary>
    public List<int> Depleted { get; } = [];

    /// <summary>Orders that are being repriced.</summary>
    public List<int> Moving { get; } = [];

    /// <summary>The trading day that <see cref="Now"/> belongs to.</summary>
    public TradingDay Today => lastDay is not null && Now < lastDay.End ? lastDay : lastDay = new(Calendar.TradingDayOf(Now), Calendar, Rules);
}
