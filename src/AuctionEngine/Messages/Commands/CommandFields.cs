namespace AuctionEngine;

/// <summary>
/// The one description of each field of a command, in the order of a scenario's columns. Files, the journal,
/// requests and the tool's options follow it. docs/contributing.md has the steps to add one.
/// </summary>
internal static class CommandFields
{
    // These come first, because each description below adds itself to them.
    private static readonly List<CommandField> Named = [];
    private static readonly List<CommandField> Terms = [];
    private static readonly Dictionary<string, CommandField> ByName = [];

    public static readonly CommandField Symbol = Add(new(
        "symbol", FieldForm.Symbol, (in c) => OrNothing(c.Symbol), (in c, v) => c with { Symbol = v.Text! }));

    public static readonly CommandField Id = Add(new(
        "id", FieldForm.Id, (in c) => OrNothing(c.Id.ToString()), (in c, v) => c with { Id = v.Text }));

    public static readonly CommandField Member = Add(new(
        "member", FieldForm.Name, (in c) => OrNothing(c.Member), (in c, v) => c with { Member = v.Text! }));

    public static readonly CommandField Side = AddTerm(new(
        "side", FieldForm.Word, (in c) => (long?)c.StatedSide, (in c, v) => c.Stating(side: (Side)v.Number))
    {
        Choices = typeof(Side),
    });

    public static readonly CommandField Type = AddTerm(new(
        "type", FieldForm.Word, (in c) => (long?)c.StatedType, (in c, v) => c.Stating(type: (OrderType)v.Number))
    {
        Choices = typeof(OrderType),
    });

    public static readonly CommandField Tif = AddTerm(new(
        "tif",
        FieldForm.Word,
        (in c) => (long?)c.StatedTimeInForce,
        (in c, v) => c.Stating(timeInForce: (TimeInForce)v.Number))
    {
        Choices = typeof(TimeInForce),
        Help = "The time in force (by default day)",
    });

    public static readonly CommandField Qty = Add(new(
        "qty", FieldForm.Shares, (in c) => c.Quantity, (in c, v) => c with { Quantity = v.Number }));

    public static readonly CommandField Price = Add(new(
        "price", FieldForm.Price, (in c) => c.Price?.Units, (in c, v) => c with { Price = v.Price }));

    public static readonly CommandField Display = AddTerm(new(
        "display", FieldForm.Shares, (in c) => c.Display, (in c, v) => c with { Display = v.Number })
    {
        StoredBit = 9,
        Help = "The shares to show; 0 hides them all",
    });

    public static readonly CommandField NoSlide =
        OrderFlag("no_slide", OrderInstructions.NoSlide, "Cancel it rather than change its price");

    public static readonly CommandField PostOnly =
        OrderFlag("post_only", OrderInstructions.PostOnly, "Cancel it if it would trade on arrival");

    public static readonly CommandField PartialPost = AddTerm(new(
        "partial_post",
        FieldForm.Percent,
        (in c) => c.Instructions.HasFlag(OrderInstructions.PartialPost) ? (long?)c.PartialPostPercent : null,
        (in c, v) => c with
        {
            Instructions = c.Instructions | OrderInstructions.PartialPost,
            PartialPostPercent = (int)v.Number,
        })
    {
        IsInFlags = true,
        Help = "Take shares at the limit only if they are at most this part of what is left",
    });

    public static readonly CommandField Iso =
        OrderFlag("iso", OrderInstructions.Iso, "An Intermarket Sweep Order, which disregards the away quote");

    public static readonly CommandField Route =
        OrderFlag("route", OrderInstructions.Route, "Send what another market could fill to that market");

    public static readonly CommandField Stp = AddTerm(new(
        "stp",
        FieldForm.Word,
        (in c) => (long?)c.SelfTradePrevention,
        (in c, v) => c with { SelfTradePrevention = (SelfTradePrevention)v.Number })
    {
        StoredBit = 21,
        IsInFlags = true,
        Choices = typeof(SelfTradePrevention),
        Help = "What to cancel if it would trade with an order of yours that has a mode too",
    });

    public static readonly CommandField KeepLocked = Add(new(
        "keep_locked", FieldForm.Flag, (in c) => c.KeepLocked, (in c, _) => c with { KeepLocked = true })
    {
        StoredBit = 22,
        Help = "Leave the orders that are locked for an auction in place",
    });

    public static readonly CommandField ExpectedQty = Add(new(
        "expected_qty",
        FieldForm.Shares,
        (in c) => c.ExpectedQuantity,
        (in c, v) => c with { ExpectedQuantity = v.Number })
    {
        StoredBit = 24,
        IsInFlags = true,
        Help = "The open shares that you expect it to have; with any other number nothing changes",
    });

    public static readonly CommandField[] ListingFlags =
    [
        ListingFlag("ipo", ListingTraits.Ipo, "It is halted until its IPO Auction"),
        ListingFlag("restricted", ListingTraits.Restricted, "It carries a short sale restriction over from yesterday"),
        ListingFlag("option", ListingTraits.Option, "It is an option series"),
        ListingFlag("penny", ListingTraits.Penny, "That series is quoted in pennies"),
        ListingFlag("tier1", ListingTraits.Tier1, "It has the narrower price bands of the first tier"),
    ];

    public static readonly CommandField Bid = Add(new(
        "bid", FieldForm.Price, (in c) => c.Bid?.Units, (in c, v) => c with { Bid = v.Price })
    {
        StoredBit = 11,
    });

    public static readonly CommandField Ask = Add(new(
        "ask", FieldForm.Price, (in c) => c.Ask?.Units, (in c, v) => c with { Ask = v.Price })
    {
        StoredBit = 12,
    });

    public static readonly CommandField Seconds = Add(new(
        "seconds", FieldForm.Seconds, (in c) => c.Duration?.Ticks, (in c, v) => c with { Duration = new(v.Number) })
    {
        StoredBit = 13,
    });

    public static readonly CommandField Auction = Add(new(
        "auction", FieldForm.Word, (in c) => (long?)c.Auction, (in c, v) => c with { Auction = (AuctionKind)v.Number })
    {
        StoredBit = 14,
        Choices = typeof(AuctionKind),
    });

    public static readonly CommandField ImprovePrice = AddTerm(new(
        "improve_price",
        FieldForm.Price,
        (in c) => c.ImprovePrice?.Units,
        (in c, v) => c with { ImprovePrice = v.Price })
    {
        StoredBit = 16,
        Help = "An mmpi order's undisclosed price",
    });

    public static readonly CommandField DirectedTo = AddTerm(new(
        "directed_to", FieldForm.Name, (in c) => c.DirectedTo, (in c, v) => c with { DirectedTo = v.Text })
    {
        StoredBit = 17,
        Help = "The market maker to direct it to",
    });

    public static readonly CommandField Counterparty = Add(new(
        "counterparty", FieldForm.Name, (in c) => c.Counterparty, (in c, v) => c with { Counterparty = v.Text })
    {
        StoredBit = 18,
    });

    public static readonly CommandField Capacity = AddTerm(new(
        "capacity", FieldForm.Word, (in c) => (long?)c.Capacity, (in c, v) => c with { Capacity = (Capacity)v.Number })
    {
        StoredBit = 7,
        Choices = typeof(Capacity),
        Help = "Whose account an options order is for",
    });

    public static readonly CommandField Note = Add(new(
        "note", FieldForm.Note, (in c) => c.Note, (in c, v) => c with { Note = v.Text })
    {
        StoredBit = 15,
    });

    public static readonly CommandField Level = Add(new(
        "level", FieldForm.Level, (in c) => (long?)c.Level, (in c, v) => c with { Level = (int)v.Number })
    {
        StoredBit = 20,
        Help = "The level: 1 and 2 pause the market, and 3 halts it for the day",
    });

    public static readonly CommandField Ratio = Add(new(
        "ratio",
        FieldForm.Ratio,
        (in c) => c.Ratio?.Packed,
        (in c, v) => c with { Ratio = SplitRatio.Unpack(v.Number) })
    {
        StoredBit = 23,
        Help = "New shares to old, such as 2:1 or 1:10",
    });

    /// <summary>What the journal stores in place of some of the fields above. No file or request names these.</summary>
    public static readonly CommandField[] StoredOnly =
    [
        Packed("traits", 8, (in c) => NonZero((long)c.Traits), (in c, v) => c with
        {
            Traits = (ListingTraits)v.Number,
        }),
        Packed(
            "percent",
            10,
            (in c) => NonZero(c.PartialPostPercent),
            (in c, v) => c with { PartialPostPercent = (int)v.Number }),
        Packed("stated", 19, (in c) => NonZero((long)c.Stated), (in c, v) => c with
        {
            Stated = (StatedDefaults)v.Number,
        }),
    ];

    public static IReadOnlyList<CommandField> All => Named;

    /// <summary>
    /// What a new order says of itself beside its shares and its limit. No later command changes these.
    /// </summary>
    public static IReadOnlyList<CommandField> OrderTerms => Terms;

    public static CommandField? Find(string name) => ByName.GetValueOrDefault(name);

    private static CommandField Add(CommandField field)
    {
        Named.Add(field);
        ByName.Add(field.Name, field);
        return field;
    }

    private static CommandField AddTerm(CommandField field)
    {
        Terms.Add(field);
        return Add(field);
    }

    private static CommandField OrderFlag(string name, OrderInstructions flag, string help) => AddTerm(new(
        name,
        FieldForm.Flag,
        (in c) => (c.Instructions & flag) != 0,
        (in c, _) => c with { Instructions = c.Instructions | flag })
    {
        Help = help,
    });

    private static CommandField ListingFlag(string name, ListingTraits flag, string help) => Add(new(
        name, FieldForm.Flag, (in c) => (c.Traits & flag) != 0, (in c, _) => c with { Traits = c.Traits | flag })
    {
        Help = help,
    });

    private static CommandField Packed(string name, int bit, CommandField.Getter get, CommandField.Setter set) =>
        new(name, FieldForm.Shares, get, set) { StoredBit = bit };

    private static string? OrNothing(string text) => text.Length > 0 ? text : null;

    private static long? NonZero(long number) => number != 0 ? number : null;
}
