using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Pricing;

namespace AuctionEngine.Listings;

/// <summary>What the symbols of one exchange share: the rules, the clock, the outputs, and room to work in.</summary>
internal sealed class ExchangeContext(EventSink sink, Rulebook rules, RulePolicies policies, long seed)
{
    private TradingDay? lastDay;

    /// <summary>The rulebook's numbers.</summary>
    public Rulebook Rules { get; } = rules;

    public RulePolicies Policies { get; } = policies;

    public long Seed { get; } = seed;

    public TradingCalendar Calendar { get; } = new(rules);

    public MarketTime Now { get; set; } = MarketTime.MinValue;

    /// <summary>Where events go. The rules reach it through <see cref="Send"/>.</summary>
    public EventSink Sink { get; set; } = sink;

    public DepthSink? Depth { get; set; }

    public Func<string, AuctionKind, Action<AuctionAnalysis>?>? Analyst { get; set; }

    public Action<string, ExtensionAnalysis>? ExtensionAnalyst { get; set; }

    /// <summary>Whether our caller's code is running. What that throws is the caller's, and no fault of ours.</summary>
    public bool IsInCallersCode { get; set; }

    public NameTable Members { get; } = new();

    public ListingsByMember ListingsByMember { get; } = new();

    public MarketMakers MarketMakers { get; set; } = new();

    public HashSet<string> BlockedMembers { get; set; } = [];

    public AuctionWorkspace Workspace { get => field ??= new(); set; }

    public TimeOrder TimeOrder => Workspace.TimeOrder;

    /// <summary>While a timer runs, the symbol that is likely to be next, whose memory can be asked for.</summary>
    public Listing? DueNext { get; set; }

    /// <summary>Reserve orders whose displayed shares are gone, until the symbol settles.</summary>
    public List<int> Depleted { get; } = [];

    /// <summary>Orders that are being repriced.</summary>
    public List<int> Moving { get; } = [];

    /// <summary>The trading day that <see cref="Now"/> belongs to.</summary>
    public TradingDay Today
    {
        get
        {
            if (lastDay is null || Now >= lastDay.End)
            {
                lastDay = new(Calendar.TradingDayOf(Now), Calendar, Rules);
            }

            return lastDay;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send<TEvent>(in TEvent e)
        where TEvent : struct, IExchangeEvent
    {
        IsInCallersCode = true;

        // Events never change, but a call through the interface would copy one first.
        Unsafe.AsRef(in e).SendTo(Sink);
        IsInCallersCode = false;
    }
}
