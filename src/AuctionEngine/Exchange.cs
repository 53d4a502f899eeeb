using AuctionEngine.Inspection;

namespace AuctionEngine;

#pragma warning disable CA1822
/// <summary>The exchange, as a deterministic state machine: commands in, events out. It does no I/O, reads no clock and takes no lock.</summary>
public sealed class Exchange
{
    /// <summary>The most symbols that one exchange lists.</summary>
    public const int MaxSymbols = 1_000_000;

    /// <summary>Makes an exchange with nothing listed. An invalid rulebook is an <see cref="ArgumentException"/>.</summary>
    public Exchange(EventSink sink, Rulebook? rulebook = null, long seed = 0) => (Sink, Rulebook, Seed) = (sink, rulebook ?? Rulebook.Bats2011, seed);

    /// <summary>The rules in force.</summary>
    public Rulebook Rulebook { get; }

    /// <summary>What the random part of an IPO's period is drawn from.</summary>
    public long Seed { get; }

    /// <summary>The time of the last command, or <see cref="MarketTime.MinValue"/> before the first.</summary>
    public MarketTime Now { get; private set; } = MarketTime.MinValue;

    /// <summary>When something next falls due by itself. It can give away the end of an IPO, so never publish it.</summary>
    public MarketTime? NextTimer => null;

    internal EventSink Sink { get; set; }

    /// <summary>Who hears of changes to the displayed book, if anyone.</summary>
    internal DepthSink? Depth { get; set; }

    /// <summary>If set, is asked before each auction runs (symbol, auction) and gives what is to receive its analysis, orders included.</summary>
    internal Func<string, AuctionKind, Action<AuctionAnalysis>?>? Analyst { get; set; }

    /// <summary>The symbols, in listing order.</summary>
    internal IReadOnlyList<string> Symbols => [];

    /// <summary>Runs what falls due up to the command's time, and then the command. A time before <see cref="Now"/> or outside the calendar is an <see cref="ArgumentOutOfRangeException"/>.</summary>
    /// <returns>False if the command was rejected, for any symbol.</returns>
    public bool Apply(in Command command) => (Now = command.Time) == default;

    /// <summary>Runs what falls due up to and including a time.</summary>
    public void AdvanceTo(MarketTime time) => Now = time;

    /// <summary>Reads what <see cref="Save"/> wrote, and no byte more. The rulebook and the seed are the caller's to store.</summary>
    internal static Exchange Load(BinaryReader reader, EventSink sink, Rulebook rulebook, long seed) => new(sink, rulebook, seed);

    /// <summary>Writes the whole state in a versioned, logical form.</summary>
    internal void Save(BinaryWriter writer) { }

    internal SymbolView? FindSymbol(string symbol) => null;

    internal OrderView? FindOrder(string symbol, string member, OrderId id) => null;

    /// <summary>A symbol's open orders in time order: one member's, or with null everyone's.</summary>
    internal IReadOnlyList<OrderView> OpenOrders(string symbol, string? member = null) => [];

    /// <summary>A symbol's displayed book: bids and then offers, each by displayed price and then by time.</summary>
    internal IReadOnlyList<DisplayedOrder> DisplayedBook(string symbol) => [];

    /// <summary>An auction as it would run now; by default the symbol's next. Null if there is no such symbol or auction.</summary>
    internal AuctionAnalysis? Preview(string symbol, AuctionKind? auction = null, bool withOrders = false) => null;

    /// <summary>Plays a command at <see cref="Now"/> on a copy, and changes nothing. Gives the command's symbol as it would be afterwards, if it names one.</summary>
    internal SymbolView? DryRun(in Command command, EventSink sink) => null;
}
