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

    public void Read(MarketTime time, CommandAction action, out Command command)
    {
        command = new()
        {
            Time = time,
            Action = action,
            Line = table.Line,
            Symbol = Text(symbols, Column.Symbol)!,
            Id = table.ReadId(),
            Member = Text(members, Column.Member)!,
            Quantity = numbers.Shares(Column.Qty),
            Price = numbers.Price(Column.Price),
        };
        switch (action)
        {
            case CommandAction.New:
                ReadOrder(ref command);
                break;
            case CommandAction.Quote:
                command = command with { Bid = numbers.Price(Column.Bid), Ask = numbers.Price(Column.Ask) };
                break;
            case CommandAction.Cancel or CommandAction.Modify or CommandAction.Tape or CommandAction.RouteResult:
                break;
            default:
                ReadDeskAction(ref command);
                break;
        }

        CheckSubject(command);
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

    private void ReadOrder(ref Command command)
    {
        var (side, type, tif) = (Word(sides, Column.Side), Word(types, Column.Type), Word(tifs, Column.Tif));
        if (side < 0 || command.Quantity is null || (type == RhoType && tif is not (< 0 or (int)TimeInForce.Rho)))
        {
            throw side < 0 ? table.Bad(Column.Side, Lexicon.Sides.Expected(""))
                : command.Quantity is null ? table.Bad(Column.Qty, "a whole number of shares such as 100.")
                : table.Bad(Column.Tif, "rho or nothing, since the type rho is short for the tif rho.");
        }

        command = command with
        {
            Side = (Side)side,
            Type = type is >= 0 and not RhoType ? (OrderType)type : command.Price is null ? OrderType.Market : OrderType.Limit,
            TimeInForce = type == RhoType ? TimeInForce.Rho : tif < 0 ? TimeInForce.Day : (TimeInForce)tif,
            Instructions = flags.Instructions(out var percent),
            PartialPostPercent = percent,
            Display = numbers.Shares(Column.Display),
        };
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
