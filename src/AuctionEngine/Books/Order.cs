namespace AuctionEngine.Books;

/// <summary>
/// An open order. It holds no references and fits a cache line, so millions cost the collector nothing.
/// </summary>
internal struct Order
{
    /// <summary>The <see cref="DisplaySize"/> of an order that shows all its shares.</summary>
    public const int ShowsAll = int.MaxValue;

    /// <summary>The limit as entered, or <see cref="Rank.Market"/>.</summary>
    public Rank Limit;

    /// <summary>
    /// The ranked price. In an auction's book it is the working price at entry, and while away the price that it
    /// was routed at.
    /// </summary>
    public Rank Ranked;

    /// <summary>Time priority (rule 1.4).</summary>
    public uint Stamp;

    /// <summary>The shares left. A free slot has none.</summary>
    public int Open;

    /// <summary>Those of them that count as displayed.</summary>
    public int Shown;

    public int DisplaySize;

    /// <summary>The neighbours in its queue, as slots.</summary>
    public int Next, Previous;

    /// <summary>Its entry in the symbol's <see cref="IdIndex"/>.</summary>
    public int IdEntry;

    public int Member;
    public uint DisplayNumber;
    public ushort IdLength;
    public Side Side;
    public OrderType Type;
    public TimeInForce TimeInForce;
    public OrderInstructions Instructions;
    public byte PartialPostPercent;
    public BookKind Book;
    public OrderMarks Marks;
    public SelfTradePrevention? SelfTradePrevention;

    /// <summary>Where its level was last found in a <see cref="Ladder{T}"/>. It only saves a search.</summary>
    public byte LevelPlace;

    public readonly bool IsBuy => Side == Side.Buy;

    public readonly bool IsMarket => Limit == Rank.Market;

    public readonly bool IsHidden => DisplaySize == 0;

    public readonly bool IsSlid => Is(OrderMarks.Slid);

    /// <summary>Whether its first shares queue with the hidden orders (rules 3.7 and 6.2).</summary>
    public readonly bool QueuesAsHidden => IsHidden || IsSlid;

    public readonly bool Has(OrderInstructions instructions) => (Instructions & instructions) != 0;

    public readonly bool Is(OrderMarks marks) => (Marks & marks) != 0;

    public void Mark(OrderMarks marks, bool on = true) => Marks = on ? Marks | marks : Marks & ~marks;

    /// <summary>Shows as many shares as its display size allows.</summary>
    public void Show() => Shown = Math.Min(Open, DisplaySize);
}

/// <summary>What has happened to an order.</summary>
[Flags]
internal enum OrderMarks : byte
{
    None = 0,

    /// <summary>It is displayed one step behind its ranked price (rule 6.2).</summary>
    Slid = 1,

    /// <summary>It is a late order whose limit was beyond the cap at its entry (rule 2.3).</summary>
    Capped = 2,

    /// <summary>
    /// It is a short that was above the NBB when last displayed at a new price or refilled (rule 7.4).
    /// </summary>
    DisplayedAboveBid = 4,

    /// <summary>It has been routed once (rule 5.3).</summary>
    Routed = 8,

    /// <summary>A cancel waits for its return from another market.</summary>
    CancelWaiting = 16,

    /// <summary>It is on no book, because it is on its way to one.</summary>
    Arriving = 32,

    /// <summary>The desk has asked for it to be cancelled (rule 15.5).</summary>
    DeskCancels = 64,

    /// <summary>Its member was blocked while it was at another market (rule 15.4).</summary>
    Blocked = 128,
}
