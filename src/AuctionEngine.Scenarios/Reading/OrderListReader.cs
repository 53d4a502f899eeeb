using System.Runtime.CompilerServices;

namespace AuctionEngine.Scenarios;

/// <summary>
/// One row of a plain list of orders: a new order, or a cancel or a modify of one. What the row does not give is
/// null.
/// </summary>
internal record struct OrderListRow
{
    public CommandAction Action;
    public int Line;
    public string Symbol;
    public OrderId Id;
    public Side? Side;
    public StatedTerms Terms;
    public int? Quantity;
    public Price? Price;
    public int? Display;
}

/// <summary>
/// Reads the plain list of orders that <c>cross</c> takes. No exchange is there to reject an order, so what breaks
/// a rule is an error.
/// </summary>
internal sealed class OrderListReader
{
    private const string Shares = "1 to 999,999,999 shares.";

    private readonly Table table;
    private readonly NumberReader numbers;
    private readonly TermsReader terms;
    private readonly Memo<int> sides;
    private readonly Memo<string> symbols;
    private readonly Memo<Verb> actions;
    private readonly Memo<Verb> typesAsActions;
    private readonly bool hasVerbs;

    public OrderListReader(Stream source, string name, Action<string>? warn = null)
        : this(new Table(source, name, Layout.OrderList, warn))
    {
    }

    public OrderListReader(Table table)
    {
        this.table = table;
        numbers = new(table);
        terms = new(table, isNoType: text => VerbOf(text) is not null, isNoTif: OutlastsTheDay);
        sides = table.Words(Column.Side, Spellings.Sides);
        symbols = new(ReadSymbol, Limits.Symbols);
        actions = new(text => VerbOf(text)
            ?? throw table.Bad(Column.Action, "new, cancel or modify, or buy or sell. 'run' plays a whole scenario."));
        typesAsActions = new(text => VerbOf(text) ?? Verb.None);
        hasVerbs = table.Has(Column.Action) || table.Has(Column.Type) || table.Has(Column.Tif);
    }

    /// <summary>Reads the next row. After an exception for one row, it goes on from the next.</summary>
    public bool TryRead(out OrderListRow row)
    {
        if (!table.Read())
        {
            row = default;
            return false;
        }

        var verb = hasVerbs ? ReadVerb() : Verb.None;
        var action = verb.Action ?? CommandAction.New;
        var symbol = table[Column.Symbol] is { IsEmpty: false } cell ? symbols.Of(cell) : "";
        var id = table.ReadId();
        var side = ReadSide(verb);
        var quantity = numbers.Shares(Column.Qty);
        var price = numbers.Price(Column.Price);
        var display = numbers.Shares(Column.Display);
        CheckRanges(quantity, price, display);
        if (action == CommandAction.New && (side is null || quantity is null))
        {
            throw side is null ? table.Bad(Column.Side, Spellings.Sides.Expected("")) : table.Bad(Column.Qty, Shares);
        }

        // Each field is written where it belongs, since copying a whole row costs more than reading one.
        row = default;
        row.Action = action;
        row.Line = table.Line;
        row.Symbol = symbol;
        row.Id = id;
        row.Side = side;
        row.Quantity = (int?)quantity;
        row.Price = price;
        row.Display = (int?)display;
        if (hasVerbs)
        {
            row.Terms = action == CommandAction.New ? NewOrderTerms(price) : OpenOrderTerms(id, price);
        }

        return true;
    }

    /// <summary>What a word in the action or the type column says that the row does, if it says.</summary>
    private static Verb? VerbOf(string text)
    {
        if (Spellings.SideAsAction(text) is { } side)
        {
            return new(null, side);
        }

        var action = Spellings.Actions.Find(text);
        return action is (int)CommandAction.New or (int)CommandAction.Cancel or (int)CommandAction.Modify
            ? new((CommandAction)action, null)
            : null;
    }

    /// <summary>The exchange has no such orders, but in one auction they are like any other.</summary>
    private static bool OutlastsTheDay(string tif) => tif.ToLowerInvariant() is "gtc" or "gtd";

    /// <summary>The list may be from any market, so its symbols are any short text.</summary>
    private string ReadSymbol(string text) =>
        FieldReader.Unguard(text).ToUpperInvariant() is var symbol && Names.IsText(symbol)
            ? symbol
            : throw table.Bad(Column.Symbol, $"{Names.TextRule}.");

    private Verb ReadVerb()
    {
        var first = table[Column.Action] is { IsEmpty: false } action ? actions.Of(action) : Verb.None;
        var second = table[Column.Type] is { IsEmpty: false } type ? typesAsActions.Of(type) : Verb.None;
        if (ReferenceEquals(second, Verb.None))
        {
            return first;
        }

        var both = new Verb(second.Action ?? first.Action, second.Side ?? first.Side);
        return (first.Action ?? both.Action) == both.Action && (first.Side ?? both.Side) == both.Side
            ? both
            : throw table.Bad(
                Column.Type, $"an order type, since the action is {SafeText.Quote(table[Column.Action].ToString())}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side? ReadSide(Verb verb)
    {
        if (table[Column.Side] is not { IsEmpty: false } cell)
        {
            return verb.Side;
        }

        var side = (Side)sides.Of(cell);
        return (verb.Side ?? side) == side
            ? side
            : throw table.Bad(Column.Side, $"{verb.Side!.Value.Word()} or nothing, as the row says elsewhere.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRanges(long? quantity, Price? price, long? display)
    {
        if (quantity is < 1 or > Command.MaxQuantity)
        {
            throw table.Bad(Column.Qty, Shares);
        }

        if (price is { IsInRange: false })
        {
            throw table.Bad(Column.Price, "a price from 0.0001 to 999999.99, or nothing for a market order.");
        }

        if (display is < 0 or > Command.MaxQuantity)
        {
            throw table.Bad(Column.Display, "0 to 999,999,999 shares, or nothing to show them all.");
        }
    }

    private StatedTerms NewOrderTerms(Price? price)
    {
        var (type, timeInForce) = terms.OfNewOrder(price.HasValue);
        if (!type.IsForStocks())
        {
            throw table.Bad(Column.Type, "a type that takes part in auctions, such as limit or market.");
        }

        if (type.TakesLimit() != price.HasValue)
        {
            throw table.Bad(Column.Price, price.HasValue
                ? $"nothing, since an order of type {type.Title()} takes no price."
                : $"a price, which an order of type {type.Title()} must have.");
        }

        // Without the column, an empty price does not say that the order is a market order.
        if (!table.Has(Column.Price) && !terms.HasType)
        {
            throw table.Bad(Column.Price, "a price, or the type market.");
        }

        return new(type, timeInForce, null);
    }

    private StatedTerms OpenOrderTerms(OrderId id, Price? price) => id.IsEmpty
        ? throw table.Bad(Column.Id, "the id of the order to cancel or modify.")
        : terms.OfOpenOrder(priceIsMarket: price is null && !table[Column.Price].IsEmpty);

    private sealed record Verb(CommandAction? Action, Side? Side)
    {
        public static readonly Verb None = new(null, null);
    }
}
