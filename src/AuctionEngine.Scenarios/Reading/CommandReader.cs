using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Makes a command of a scenario's row. It refuses what cannot be read, and leaves what breaks a rule to the exchange.</summary>
internal sealed class CommandReader(Table table)
{
    private const int RhoType = (int)OrderType.Mmpi + 1;

    private readonly NumberReader numbers = new(table);
    private readonly FlagReader flags = new(table);
    private readonly Memo<int> sides = table.Words(Column.Side, Lexicon.Sides);
    private readonly Memo<int> types = table.Words(Column.Type, Lexicon.Types);
    private readonly Memo<int> tifs = table.Words(Column.Tif, Lexicon.Tifs);
    private readonly Memo<int> auctions = table.Words(Column.Auction, Lexicon.Auctions);
    private readonly Memo<int> capacities = table.Words(Column.Capacity, Lexicon.Capacities);
    private readonly Memo<string> members = Members(table, Column.Member);
    private readonly Memo<string> marketMakers = Members(table, Column.DirectedTo);
    private readonly Memo<string> counterparties = Members(table, Column.Counterparty);
    private readonly Memo<string> symbols = new(text => ReadSymbol(table, text), Limits.Symbols);
    private readonly bool hasOptionColumns = table.Has(Column.ImprovePrice) || table.Has(Column.DirectedTo) || table.Has(Column.Capacity);

    // A command is large, so it is made once, and copied only for a row that has one of the rarer fields.
    public Command Read(MarketTime time, CommandAction action)
    {
        var (symbol, id, member, quantity, price) = (Text(symbols, Column.Symbol)!, table.ReadId(), Text(members, Column.Member)!, numbers.Shares(Column.Qty), numbers.Price(Column.Price));
        var (isOrder, percent) = (action == CommandAction.New, 0);
        var (side, type, timeInForce) = isOrder ? ReadTerms(quantity.HasValue, price.HasValue) : default;
        var instructions = isOrder ? flags.Instructions(out percent) : default;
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
            Instructions = instructions,
        };
        switch (action)
        {
            case CommandAction.New when percent != 0 || hasOptionColumns || !table[Column.Display].IsEmpty:
                ReadRareTerms(ref command, percent);
                break;
            case CommandAction.Quote:
                ReadQuote(ref command);
                break;
            case CommandAction.New or CommandAction.Cancel or CommandAction.Modify or CommandAction.Tape or CommandAction.RouteResult:
                break;
            default:
                ReadDeskAction(ref command);
                break;
        }

        CheckSubject(command);
        return command;
    }

    private static Memo<string> Members(Table table, Column column) =>
        new(text => Unguard(text) is var name && Names.IsText(name) ? name : throw table.Bad(column, $"{Names.TextRule}."));

    private static string ReadSymbol(Table table, string text) => Unguard(text).ToUpperInvariant() switch
    {
        Command.AllSymbols => Command.AllSymbols,
        var symbol when Ascii.IsValid(text) && Names.IsSymbol(symbol) => symbol,
        _ => throw table.Bad(Column.Symbol, $"{Names.SymbolRule}."),
    };

    private static string Unguard(string text) => text.StartsWith('\'') ? Encoding.UTF8.GetString(SafeText.Unguard(Encoding.UTF8.GetBytes(text))) : text;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Side, OrderType, TimeInForce) ReadTerms(bool hasQuantity, bool hasPrice)
    {
        var (side, type, tif) = (Word(sides, Column.Side), Word(types, Column.Type), Word(tifs, Column.Tif));
        if (side < 0 || !hasQuantity || (type == RhoType && tif is not (< 0 or (int)TimeInForce.Rho)))
        {
            throw BadTerms(side >= 0, hasQuantity);
        }

        return (
            (Side)side,
            type is >= 0 and not RhoType ? (OrderType)type : hasPrice ? OrderType.Limit : OrderType.Market,
            type == RhoType ? TimeInForce.Rho : tif < 0 ? TimeInForce.Day : (TimeInForce)tif);
    }

    private ScenarioException BadTerms(bool hasSide, bool hasQuantity) =>
        !hasSide ? table.Bad(Column.Side, Lexicon.Sides.Expected(""))
        : !hasQuantity ? table.Bad(Column.Qty, "a whole number of shares such as 100.")
        : table.Bad(Column.Tif, "rho or nothing, since the type rho is short for the tif rho.");

    private void ReadRareTerms(ref Command command, int partialPostPercent)
    {
        command = command with { PartialPostPercent = partialPostPercent, Display = numbers.Shares(Column.Display) };
        if (hasOptionColumns)
        {
            command = command with
            {
                ImprovePrice = numbers.Price(Column.ImprovePrice),
                DirectedTo = Text(marketMakers, Column.DirectedTo),
                Capacity = Word(capacities, Column.Capacity) is >= 0 and var capacity ? (Capacity)capacity : null,
            };
        }
    }

    private void ReadQuote(ref Command command) => command = command with { Bid = numbers.Price(Column.Bid), Ask = numbers.Price(Column.Ask) };

    private void ReadDeskAction(ref Command command)
    {
        command = command with
        {
            Traits = command.Action == CommandAction.List ? flags.Traits() : default,
            Bid = numbers.Price(Column.Bid),
            Ask = numbers.Price(Column.Ask),
            Duration = numbers.Seconds(),
            Auction = Word(auctions, Column.Auction) is >= 0 and var auction ? (AuctionKind)auction : null,
            Counterparty = Text(counterparties, Column.Counterparty),
            Note = table[Column.Note] is { IsEmpty: false } note ? NoteText.Decode(note.Span) : null,
        };
        if (command.Action == CommandAction.List && !command.Traits.HasFlag(ListingTraits.Option) && command.Symbol.Length > Names.MaxStockLength)
        {
            throw table.Bad(Column.Symbol, $"{Names.SymbolRule}. An option series needs the flag option.");
        }
    }

    /// <summary>A command must say which symbol, and which order or trade, it is about.</summary>
    private void CheckSubject(in Command command)
    {
        var mayBeAll = Command.MayBeForAllSymbols(command.Action);
        var mayBeNone = command.Action is CommandAction.Register or CommandAction.Permit or CommandAction.Revoke or CommandAction.Advance;
        if (command.Symbol.Length == 0 ? !mayBeNone : ReferenceEquals(command.Symbol, Command.AllSymbols) && !mayBeAll)
        {
            throw table.Bad(Column.Symbol, mayBeAll ? "a symbol, or * for all." : mayBeNone ? "a symbol, or nothing for all." : $"a symbol: {Names.SymbolRule}.");
        }

        if (command.Id.IsEmpty && command.Action is <= CommandAction.Modify or CommandAction.RouteResult or CommandAction.Bust or CommandAction.ForceCancel)
        {
            throw table.Bad(Column.Id, command.Action == CommandAction.Bust ? "the trade's id." : "the order's id.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Word(Memo<int> words, Column column) => table[column] is { IsEmpty: false } cell ? words.Of(cell) : -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? Text(Memo<string> names, Column column) => table[column] is { IsEmpty: false } cell ? names.Of(cell) : null;
}
