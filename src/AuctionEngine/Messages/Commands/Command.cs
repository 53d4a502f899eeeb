using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>One request to the exchange: a row of a scenario. Each action reads the fields that it needs.</summary>
/// <example><code>Command.New(time, "ZVZZT", "b1", Side.Buy, OrderType.Loo, 300, 10.05m) with { Member = "FIRM" }</code></example>
public readonly record struct Command
{
    /// <summary>
    /// The symbol that stands for every symbol in a halt, a resumption, a circuit breaker or a change of schedule.
    /// </summary>
    public const string AllSymbols = "*";

    /// <summary>The most shares in one order.</summary>
    public const long MaxQuantity = 999_999_999;

    // Fields that few commands have live in one object, so that an order fits two cache lines.
    private readonly Extras? extras;

    private Command(Extras? extras) => this.extras = extras;

    /// <summary>When the command arrives. It is never before the command that came before.</summary>
    public MarketTime Time { get; init; }

    /// <summary>What the command asks for.</summary>
    public CommandAction Action { get; init; }

    /// <summary>The symbol. It is empty for an action on the whole exchange.</summary>
    public string Symbol { get => field ?? ""; init => field = value is "" ? null : value; }

    /// <summary>The order's id, or for a bust the trade's.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order or list it is. It may be empty.</summary>
    public string Member { get => field ?? ""; init => field = value is "" ? null : value; }

    /// <summary>An order's side. On a cancel or a modify, see <see cref="Stating"/>.</summary>
    public Side Side { get; init; }

    /// <summary>An order's type.</summary>
    public OrderType Type { get; init; }

    /// <summary>
    /// An order's time in force. On-open and on-close orders leave it at <see cref="TimeInForce.Day"/>.
    /// </summary>
    public TimeInForce TimeInForce { get; init; }

    /// <summary>
    /// A number of shares. A modify without one keeps the order's open shares, and a cancel takes them all.
    /// </summary>
    public long? Quantity { get; init; }

    /// <summary>A limit, or the price that the action sets or reports.</summary>
    public Price? Price { get; init; }

    /// <summary>An order's flags.</summary>
    public OrderInstructions Instructions { get; init; }

    /// <summary>An options order's capacity.</summary>
    public Capacity? Capacity { get; init; }

    /// <summary>A listing's flags.</summary>
    public ListingTraits Traits { get; init; }

    /// <summary>The command's line in its file, which a rejection repeats. It is 0 if there is no file.</summary>
    public int Line { get; init; }

    /// <summary>The shares that a limit order shows: all if absent, and none if 0.</summary>
    public long? Display
    {
        get => extras?.Display;
        init => extras = value == Display ? extras : Tidy(More with { Display = value });
    }

    /// <summary>
    /// With <see cref="OrderInstructions.PartialPost"/>, the most that the order takes at its limit, as a
    /// percentage of what it has left.
    /// </summary>
    public int PartialPostPercent
    {
        get => extras?.Percent ?? 0;
        init => extras = value == PartialPostPercent ? extras : Tidy(More with { Percent = value });
    }

    /// <summary>The away bid, or the lowest price that a release accepts.</summary>
    public Price? Bid { get => extras?.Bid; init => extras = value == Bid ? extras : Tidy(More with { Bid = value }); }

    /// <summary>The away offer, or the highest price that a release accepts.</summary>
    public Price? Ask { get => extras?.Ask; init => extras = value == Ask ? extras : Tidy(More with { Ask = value }); }

    /// <summary>The length of a delay, an extension or a Quote-Only Period.</summary>
    public TimeSpan? Duration
    {
        get => extras?.Duration;
        init => extras = value == Duration ? extras : Tidy(More with { Duration = value });
    }

    /// <summary>The auction that a desk action is about.</summary>
    public AuctionKind? Auction
    {
        get => extras?.Auction;
        init => extras = value == Auction ? extras : Tidy(More with { Auction = value });
    }

    /// <summary>Free text. A halt's note is published as its reason.</summary>
    public string? Note
    {
        get => extras?.Note;
        init => extras = value == Note ? extras : Tidy(More with { Note = value });
    }

    /// <summary>A Market Maker Price Improving Order's undisclosed price.</summary>
    public Price? ImprovePrice
    {
        get => extras?.ImprovePrice;
        init => extras = value == ImprovePrice ? extras : Tidy(More with { ImprovePrice = value });
    }

    /// <summary>The market maker that a Directed Order is for.</summary>
    public string? DirectedTo
    {
        get => extras?.DirectedTo;
        init => extras = value == DirectedTo ? extras : Tidy(More with { DirectedTo = value });
    }

    /// <summary>The member that a market maker permits, or no longer permits, to direct orders to it.</summary>
    public string? Counterparty
    {
        get => extras?.Counterparty;
        init => extras = value == Counterparty ? extras : Tidy(More with { Counterparty = value });
    }

    /// <summary>A circuit breaker's level, from 1 to 3.</summary>
    public int? Level
    {
        get => extras?.Level;
        init => extras = value == Level ? extras : Tidy(More with { Level = value });
    }

    /// <summary>How a new order is kept from trading with its own member's.</summary>
    public SelfTradePrevention? SelfTradePrevention
    {
        get => extras?.SelfTradePrevention;
        init => extras = value == SelfTradePrevention ? extras : Tidy(More with { SelfTradePrevention = value });
    }

    /// <summary>Whether a block leaves the member's locked orders in place.</summary>
    public bool KeepLocked
    {
        get => extras?.KeepLocked ?? false;
        init => extras = value == KeepLocked ? extras : Tidy(More with { KeepLocked = value });
    }

    /// <summary>A split's new shares to old.</summary>
    public SplitRatio? Ratio
    {
        get => extras?.Ratio;
        init => extras = value == Ratio ? extras : Tidy(More with { Ratio = value });
    }

    /// <summary>
    /// The open shares that a modify expects its order to have. With any other number it is rejected as stale.
    /// </summary>
    public long? ExpectedQuantity
    {
        get => extras?.ExpectedQuantity;
        init => extras = value == ExpectedQuantity ? extras : Tidy(More with { ExpectedQuantity = value });
    }

    /// <summary>Whether any field from <see cref="Display"/> on is set.</summary>
    internal bool HasExtras => extras is not null;

    /// <summary>Whether it has any field beyond those of a plain order.</summary>
    internal bool HasRareFields
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => HasExtras || Capacity.HasValue || Traits != 0 || Stated != 0;
    }

    internal StatedDefaults Stated { get; init; }

    /// <summary>The side, if the command gives one. A new order always does.</summary>
    internal Side? StatedSide => Side != Side.Buy || States(StatedDefaults.Buy) ? Side : null;

    /// <summary>The type, if the command gives one. A new order always does.</summary>
    internal OrderType? StatedType => Type != OrderType.Limit || States(StatedDefaults.Limit) ? Type : null;

    /// <summary>The time in force, if the command gives one. A new order always does.</summary>
    internal TimeInForce? StatedTimeInForce =>
        TimeInForce != TimeInForce.Day || States(StatedDefaults.Day) ? TimeInForce : null;

    /// <summary>Whether it names every symbol, each of which judges it for itself.</summary>
    internal bool IsForAllSymbols => Action.Describe().Allows(SymbolChoices.Star) && Symbol == AllSymbols;

    private Extras More => extras ?? Extras.None;

    /// <summary>
    /// Lists a symbol at its previous close, or with <see cref="ListingTraits.Ipo"/> at its issue price.
    /// </summary>
    public static Command List(
        MarketTime time, string symbol, Price price, ListingTraits traits = ListingTraits.None) =>
        new() { Time = time, Action = CommandAction.List, Symbol = symbol, Price = price, Traits = traits };

    /// <summary>Enters an order.</summary>
    public static Command New(
        MarketTime time, string symbol, OrderId id, Side side, OrderType type, long quantity, Price? price = null) =>
        new()
        {
            Time = time,
            Action = CommandAction.New,
            Symbol = symbol,
            Id = id,
            Side = side,
            Type = type,
            Quantity = quantity,
            Price = price,
        };

    /// <summary>
    /// Cancels an order. With a <see cref="Quantity"/> below its open shares, it takes only that many off.
    /// </summary>
    public static Command Cancel(MarketTime time, string symbol, OrderId id) =>
        new() { Time = time, Action = CommandAction.Cancel, Symbol = symbol, Id = id };

    /// <summary>Gives an order a new number of open shares, a new limit, or both.</summary>
    public static Command Modify(MarketTime time, string symbol, OrderId id, long? quantity, Price? price) =>
        new()
        {
            Time = time,
            Action = CommandAction.Modify,
            Symbol = symbol,
            Id = id,
            Quantity = quantity,
            Price = price,
        };

    /// <summary>Replaces both sides of the away quote.</summary>
    public static Command Quote(MarketTime time, string symbol, Price? bid, Price? ask) =>
        new(bid is null && ask is null ? null : new(Bid: bid, Ask: ask))
        {
            Time = time,
            Action = CommandAction.Quote,
            Symbol = symbol,
        };

    /// <summary>Reports a trade on another market.</summary>
    public static Command Tape(MarketTime time, string symbol, Price price, long quantity) =>
        new() { Time = time, Action = CommandAction.Tape, Symbol = symbol, Price = price, Quantity = quantity };

    /// <summary>
    /// Cancels a member's orders in one symbol or in <see cref="AllSymbols"/>: all of them, or its buys, or its
    /// sells.
    /// </summary>
    public static Command CancelAll(MarketTime time, string symbol, string member, Side? side = null) =>
        new Command { Time = time, Action = CommandAction.CancelAll, Symbol = symbol, Member = member }.Stating(side);

    /// <summary>Declares a market-wide circuit breaker of level 1, 2 or 3.</summary>
    public static Command CircuitBreaker(MarketTime time, int level) =>
        new() { Time = time, Action = CommandAction.CircuitBreaker, Symbol = AllSymbols, Level = level };

    /// <summary>Moves the clock, so that what falls due by then happens.</summary>
    public static Command Advance(MarketTime time) => new() { Time = time, Action = CommandAction.Advance };

    /// <summary>
    /// Gives the command a side, a type or a time in force. A cancel or a modify is rejected unless they are the
    /// order's own.
    /// </summary>
    /// <remarks>
    /// Setting the property does the same for any value but its default, which on a cancel or a modify means "not
    /// given".
    /// </remarks>
    public Command Stating(Side? side = null, OrderType? type = null, TimeInForce? timeInForce = null)
    {
        side ??= StatedSide;
        type ??= StatedType;
        timeInForce ??= StatedTimeInForce;
        var defaults = (side == Side.Buy ? StatedDefaults.Buy : 0)
            | (type == OrderType.Limit ? StatedDefaults.Limit : 0)
            | (timeInForce == TimeInForce.Day ? StatedDefaults.Day : 0);
        return this with
        {
            Side = side.GetValueOrDefault(),
            Type = type.GetValueOrDefault(),
            TimeInForce = timeInForce.GetValueOrDefault(),
            Stated = Action == CommandAction.New ? StatedDefaults.None : defaults,
        };
    }

    private bool States(StatedDefaults term) => Action == CommandAction.New || (Stated & term) != 0;

    private static Extras? Tidy(Extras extras) => extras == Extras.None ? null : extras;

    private sealed record Extras(
        long? Display = null,
        int Percent = 0,
        Price? Bid = null,
        Price? Ask = null,
        TimeSpan? Duration = null,
        AuctionKind? Auction = null,
        string? Note = null,
        Price? ImprovePrice = null,
        string? DirectedTo = null,
        string? Counterparty = null,
        int? Level = null,
        SelfTradePrevention? SelfTradePrevention = null,
        bool KeepLocked = false,
        SplitRatio? Ratio = null,
        long? ExpectedQuantity = null)
    {
        public static readonly Extras None = new();
    }
}
