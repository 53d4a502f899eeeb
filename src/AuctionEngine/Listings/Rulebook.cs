namespace AuctionEngine;

/// <summary>Every time, interval and percentage of the rules. Times are US Eastern.</summary>
public sealed partial record Rulebook
{
    /// <summary>The rules as BATS filed them in 2011, which are the default.</summary>
    public static Rulebook Bats2011 { get; } = new();

    /// <summary>The rules as BATS's auction guide of July 2012 describes them.</summary>
    public static Rulebook Bats2012 { get; } = new()
    {
        Name = "bats-2012",
        HaltPriceMoveExtension = TimeSpan.FromMinutes(1),
        HaltBarsAuctionOrders = true,
        OnOpenOrdersJoinIpo = true,
        HideQuoteOnlyImbalance = true,
    };

    /// <summary>What the rulebook is called.</summary>
    public string Name { get; init; } = "bats-2011";

    /// <summary>When orders are first taken.</summary>
    public TimeOnly DayStart { get; init; } = new(8, 0);

    /// <summary>When on-open orders lock, and opening updates come without a break.</summary>
    public TimeOnly OpeningCutoff { get; init; } = new(9, 28);

    /// <summary>When the Opening Auction runs.</summary>
    public TimeOnly Open { get; init; } = new(9, 30);

    /// <summary>When on-close orders lock, and closing updates come without a break.</summary>
    public TimeOnly ClosingCutoff { get; init; } = new(15, 55);

    /// <summary>When the Closing Auction runs.</summary>
    public TimeOnly Close { get; init; } = new(16, 0);

    /// <summary>When every order left expires, and the day rolls over.</summary>
    public TimeOnly DayEnd { get; init; } = new(17, 0);

    /// <summary>How much earlier the closing cutoff, the close and the end of the day come on an early close.</summary>
    public TimeSpan EarlyCloseShift { get; init; } = TimeSpan.FromHours(3);

    /// <summary>Days without trading, besides weekends and the regular holidays.</summary>
    public IReadOnlyList<DateOnly> Closures { get; init => field = ValueList<DateOnly>.Of(value)!; } =
        new ValueList<DateOnly>([new(2012, 10, 29), new(2012, 10, 30), new(2018, 12, 5), new(2025, 1, 9)]);

    /// <summary>The time between two updates of the Auction Feed.</summary>
    public TimeSpan UpdateInterval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// How old our own last trade may be, and still come before a later one on the tape as the last sale.
    /// </summary>
    public TimeSpan OwnLastSaleAge { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Whether a tape trade is a last sale at any hour, and moves the last sale of a halt or the price of an IPO
    /// too.
    /// </summary>
    public bool TapeAlwaysCounts { get; init; }

    /// <summary>
    /// How far the collar reaches past each end of the reference range, as a percentage of the tie breaker.
    /// </summary>
    public decimal CollarPercent { get; init; } = 10;

    /// <summary>
    /// The widest quote that serves as a reference range, as a percentage of its midpoint. With none, any width
    /// serves.
    /// </summary>
    public decimal? WidestReferenceRangePercent { get; init; }

    /// <summary>How every auction chooses among the prices that match the most shares.</summary>
    public PriceRule PriceRule { get; init; } = PriceRule.Bats;

    /// <summary>The length of the Quote-Only Period before a Halt Auction.</summary>
    public TimeSpan HaltQuoteOnlyPeriod { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The length of the Quote-Only Period before an IPO Auction, its random part aside.</summary>
    public TimeSpan IpoQuoteOnlyPeriod { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>
    /// The longest random time that is added to an IPO's period, and to each of its automatic extensions.
    /// </summary>
    public TimeSpan IpoRandomPeriod { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The length of an extension.</summary>
    public TimeSpan Extension { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The length of a Halt Auction's extension for a price move.</summary>
    public TimeSpan HaltPriceMoveExtension { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How often one Quote-Only Period extends by itself.</summary>
    public int MaxAutomaticExtensions { get; init; } = 3;

    /// <summary>How far back the Indicative Price is compared when a Quote-Only Period is due to end.</summary>
    public TimeSpan PriceMoveWindow { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The move that extends a Quote-Only Period, as a percentage of the earlier price.</summary>
    public decimal PriceMovePercent { get; init; } = 10;

    /// <summary>The least move that extends a Quote-Only Period.</summary>
    public Price PriceMoveMinimum { get; init; } = new(5_000);

    /// <summary>How far past the national best price a market order may trade, as a percentage of it.</summary>
    public decimal MarketBandPercent { get; init; } = 5;

    /// <summary>The least width of that band.</summary>
    public Price MarketBandMinimum { get; init; } = new(5_000);

    /// <summary>The fall from the previous close that triggers the short sale restriction.</summary>
    public decimal ShortSaleTriggerPercent { get; init; } = 10;

    /// <summary>
    /// Whether a halted symbol rejects on-open and on-close orders, and cancels them if it is still halted at their
    /// cutoff.
    /// </summary>
    public bool HaltBarsAuctionOrders { get; init; }

    /// <summary>Whether on-open orders go to the IPO Auction until it has run.</summary>
    public bool OnOpenOrdersJoinIpo { get; init; }

    /// <summary>Whether IPO and halt updates give the paired shares on both sides.</summary>
    public bool HideQuoteOnlyImbalance { get; init; }

    /// <summary>When option series start to take orders.</summary>
    public TimeOnly OptionOpen { get; init; } = new(9, 30);

    /// <summary>When orders in option series expire.</summary>
    public TimeOnly OptionClose { get; init; } = new(16, 0);

    /// <summary>How long an options order rests before its member may trade with it in the other capacity.</summary>
    public TimeSpan ExposureTime { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// A market maker's order that is newer than this when a Directed Order trades with it raises an alert.
    /// </summary>
    public TimeSpan AlertLeadTime { get; init; } = TimeSpan.FromSeconds(1);
}
