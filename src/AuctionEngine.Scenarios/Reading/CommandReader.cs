using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Makes a command of a scenario's row. It refuses what cannot be read, and leaves what breaks a rule to the exchange.</summary>
internal sealed class CommandReader(Table table)
{
    /// <summary>
    /// The fields of a plain order, which are read by name, for speed. The others follow their descriptions.
    /// </summary>
    private static readonly CommandField[] Plain =
    [
        CommandFields.Symbol, CommandFields.Id, CommandFields.Member, CommandFields.Qty, CommandFields.Price,
        CommandFields.Side, CommandFields.Type, CommandFields.Tif,
    ];

    private readonly RowShape?[] shapes = new RowShape?[byte.MaxValue + 1];
    private readonly NumberReader numbers = new(table);
    private readonly TermsReader terms = new(table);
    private readonly Memo<int> sides = table.Words(Column.Side, Spellings.Sides);
    private readonly Memo<string> members = FieldReader.NamesIn(table, Column.Member);
    private readonly Memo<string> symbols = new(text => ReadSymbol(table, text), Limits.Symbols);

    /// <summary>The flags that every listing has, besides those of its row.</summary>
    public ListingTraits TraitsOfAll { get; init; }

    /// <param name="time">The row's time.</param>
    /// <param name="action">Its action.</param>
    /// <param name="sideAsAction">The side that its action column gives, as a broker's basket does.</param>
    public Command Read(MarketTime time, CommandAction action, Side? sideAsAction = null)
    {
        var shape = shapes[(byte)action] ??= new(table, numbers, action.Describe(), Plain);
        var hasRest = !shape.Rest.IsBare();
        if (hasRest)
        {
            shape.Unused.Check();
        }

        var symbol = Text(symbols, Column.Symbol)!;
        var id = sideAsAction is null || table.Has(Column.Id) ? table.ReadId() : LineAsId();
        var member = Text(members, Column.Member)!;
        var quantity = numbers.Shares(Column.Qty);
        var price = numbers.Price(Column.Price);
        var isNew = action == CommandAction.New;
        var side = isNew ? ReadNewSide(sideAsAction, quantity.HasValue) : default;
        var (type, timeInForce) = isNew ? terms.OfNewOrder(price.HasValue) : default;

        // A command is large, so it is made once, and copied only for a row that has one of the rarer fields.
        var command = new Command
        {
            Time = time,
            Action = action,
            Line = table.Line,
            Symbol = symbol,
            Id = id,
            Member = member,
            Quantity = quantity,
            Price = price,
            Side = side,
            Type = type,
            TimeInForce = timeInForce,
        };
        if (hasRest)
        {
            shape.ReadRest(ref command);
        }

        if (!isNew)
        {
            ReadOtherAction(shape, ref command);
        }
        else if (price is null)
        {
            CheckMeantAsMarketOrder();
        }

        CheckSubject(shape.Action, command);
        return command;
    }

    private static string ReadSymbol(Table table, string text) => FieldReader.Unguard(text).ToUpperInvariant() switch
    {
        Command.AllSymbols => Command.AllSymbols,
        var symbol when Ascii.IsValid(text) && Names.IsSymbol(symbol) => symbol,
        _ => throw table.Bad(Column.Symbol, $"{Names.SymbolRule}."),
    };

    private static string ExpectedSymbol(ActionDescription action) => action.Symbol switch
    {
        SymbolChoices.Star => "* for all symbols.",
        SymbolChoices.None => "nothing.",
        _ when action.Allows(SymbolChoices.Star) => "a symbol, or * for all.",
        _ when action.Allows(SymbolChoices.None) => "a symbol, or nothing for all.",
        _ => $"a symbol: {Names.SymbolRule}.",
    };

    private OrderId LineAsId() => table.Line.ToString(CultureInfo.InvariantCulture);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side ReadNewSide(Side? sideAsAction, bool hasQuantity)
    {
        var side = ReadSide() ?? sideAsAction ?? throw table.Bad(Column.Side, Spellings.Sides.Expected(""));
        if (sideAsAction is { } other && other != side)
        {
            throw table.Bad(Column.Side, $"{other.Word()} or nothing, since the action says so.");
        }

        return hasQuantity ? side : throw table.Bad(Column.Qty, "a whole number of shares such as 100.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side? ReadSide() => table[Column.Side] is { IsEmpty: false } cell ? (Side)sides.Of(cell) : null;

    /// <summary>An order whose only price is under bid or ask was not meant to trade at any price.</summary>
    private void CheckMeantAsMarketOrder()
    {
        var isQuoted = !table[Column.Bid].IsEmpty || !table[Column.Ask].IsEmpty;
        if (isQuoted && table[Column.Type].IsEmpty && table[Column.Price].IsEmpty)
        {
            throw table.Bad(
                Column.Price, "the order's limit, or market. An order does not take its price from bid or ask.");
        }
    }

    private void ReadOtherAction(RowShape shape, ref Command command)
    {
        var priceIsMarket = command.Price is null && !table[Column.Price].IsEmpty;
        if (priceIsMarket && !shape.RepeatsTerms)
        {
            throw table.Bad(Column.Price, "a price such as 10.05.");
        }

        if (shape.TakesSide && (priceIsMarket || (!shape.Terms.IsBare() && StatesTerms())))
        {
            ReadStatedTerms(shape, priceIsMarket, ref command);
        }

        if (shape.Action.Needs is { } needed && !needed.Get(command).IsGiven)
        {
            throw table.Bad(Column.Of(needed), $"the {needed} of this {command.Action.Word()}.");
        }

        if (TraitsOfAll != ListingTraits.None)
        {
            command = command with { Traits = command.Traits | TraitsOfAll };
        }

        if (command is { Action: CommandAction.List, Symbol.Length: > Names.MaxStockLength }
            && !command.Traits.HasFlag(ListingTraits.Option))
        {
            throw table.Bad(Column.Symbol, $"{Names.SymbolRule}. An option series needs the flag option.");
        }
    }

    private bool StatesTerms() =>
        !table[Column.Side].IsEmpty || !table[Column.Type].IsEmpty || !table[Column.Tif].IsEmpty;

    private void ReadStatedTerms(RowShape shape, bool priceIsMarket, ref Command command)
    {
        var side = ReadSide();
        var stated = shape.RepeatsTerms ? terms.OfOpenOrder(priceIsMarket) : default;
        if (stated.Auction is { } auction && (command.Auction ?? auction) != auction)
        {
            throw table.Bad(Column.Tif, "a time in force that goes with the row's auction, or nothing.");
        }

        command = command.Stating(side, stated.Type, stated.TimeInForce) with
        {
            Auction = stated.Auction ?? command.Auction,
        };
    }

    /// <summary>A command must say which symbol, and which order or trade, it is about.</summary>
    private void CheckSubject(ActionDescription action, in Command command)
    {
        var isAllowed = command.Symbol.Length == 0 ? action.Allows(SymbolChoices.None)
            : action.Allows(
                ReferenceEquals(command.Symbol, Command.AllSymbols) ? SymbolChoices.Star : SymbolChoices.One);

        // Where an action takes no symbol at all, its unused cells have been judged already.
        if (!isAllowed && action.Symbol != SymbolChoices.None)
        {
            throw table.Bad(Column.Symbol, ExpectedSymbol(action));
        }

        if (command.Id.IsEmpty && action.NeedsId)
        {
            throw table.Bad(Column.Id, command.Action == CommandAction.Bust ? "the trade's id." : "the order's id.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? Text(Memo<string> names, Column column) => table[column] is { IsEmpty: false } cell ? names.Of(cell) : null;
}
