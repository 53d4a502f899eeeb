using System.Runtime.CompilerServices;

namespace AuctionEngine.Scenarios;

/// <summary>
/// Reads an order's type and time in force, which go together: <c>LMT</c> with <c>OPG</c> is a Limit-On-Open order.
/// </summary>
internal sealed class TermsReader
{
    /// <summary>What the memos give for an empty cell.</summary>
    private const int Empty = -1;

    private static readonly string[] StopWords = ["stop", "stp", "trail"];

    private readonly Table table;
    private readonly Memo<int> types;
    private readonly Memo<int> tifs;
    private readonly int rhoType = Spellings.Types.Find("rho");
    private readonly int onOpenTif = Spellings.Tifs.Find("opg");
    private readonly int onCloseTif = Spellings.Tifs.Find("cls");

    /// <param name="table">The file.</param>
    /// <param name="isNoType">Finds the words that the type column may hold in place of a type.</param>
    /// <param name="isNoTif">The same for the time in force.</param>
    public TermsReader(Table table, Func<string, bool>? isNoType = null, Func<string, bool>? isNoTif = null)
    {
        this.table = table;
        types = new(text => Find(text, Spellings.Types, isNoType) ?? throw BadType(text));
        tifs = new(text => Find(text, Spellings.Tifs, isNoTif)
            ?? throw table.Bad(Column.Tif, Spellings.Tifs.Expected(text)));
    }

    /// <summary>Whether the row gives a type.</summary>
    public bool HasType => Word(types, Column.Type) is var type && type != Empty && type != rhoType;

    /// <summary>A new order's. With no type, a price makes it a limit order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (OrderType Type, TimeInForce TimeInForce) OfNewOrder(bool hasPrice)
    {
        var type = Word(types, Column.Type);
        var tif = Word(tifs, Column.Tif);
        var implied = hasPrice ? OrderType.Limit : OrderType.Market;
        if (type != rhoType && tif != onOpenTif && tif != onCloseTif)
        {
            return (type == Empty ? implied : (OrderType)type, tif == Empty ? TimeInForce.Day : (TimeInForce)tif);
        }

        var terms = Combine(type, tif);
        return (terms.Type ?? InAuction(implied, terms.Auction), terms.TimeInForce ?? TimeInForce.Day);
    }

    /// <summary>
    /// What a cancel or a modify says of its order. The word <c>market</c> as its price says that it is a market
    /// order.
    /// </summary>
    public StatedTerms OfOpenOrder(bool priceIsMarket)
    {
        var terms = Combine(Word(types, Column.Type), Word(tifs, Column.Tif));
        if (!priceIsMarket)
        {
            return terms;
        }

        return terms.Type?.TakesLimit() == true
            ? throw table.Bad(Column.Price, $"a price or nothing, since the type is {terms.Type.Value.Word()}.")
            : terms with { Type = terms.Type ?? InAuction(OrderType.Market, terms.Auction), Auction = null };
    }

    private static int? Find(string text, Lexicon lexicon, Func<string, bool>? isNothing)
    {
        if (lexicon.Find(text) is >= 0 and var value)
        {
            return value;
        }

        return isNothing?.Invoke(text) == true ? Empty : null;
    }

    private static OrderType InAuction(OrderType type, AuctionKind? auction) => (type, auction) switch
    {
        (OrderType.Limit, AuctionKind.Open) => OrderType.Loo,
        (OrderType.Limit, AuctionKind.Close) => OrderType.Loc,
        (OrderType.Market, AuctionKind.Open) => OrderType.Moo,
        (OrderType.Market, AuctionKind.Close) => OrderType.Moc,
        _ => type,
    };

    private StatedTerms Combine(int type, int tif)
    {
        if (type == rhoType)
        {
            return tif is Empty or (int)TimeInForce.Rho
                ? new(null, TimeInForce.Rho, null)
                : throw table.Bad(Column.Tif, "rho or nothing, since the type rho is short for the tif rho.");
        }

        if (tif != onOpenTif && tif != onCloseTif)
        {
            return new(type == Empty ? null : (OrderType)type, tif == Empty ? null : (TimeInForce)tif, null);
        }

        var auction = tif == onOpenTif ? AuctionKind.Open : AuctionKind.Close;
        if (type == Empty)
        {
            return new(null, null, auction);
        }

        var combined = InAuction((OrderType)type, auction);
        return combined.Auction() == auction
            ? new(combined, null, null)
            : throw table.Bad(Column.Tif, $"a time in force that goes with the type {combined.Word()}, or nothing.");
    }

    private ScenarioException BadType(string text)
    {
        return Array.Exists(StopWords, word => text.Contains(word, StringComparison.OrdinalIgnoreCase))
            ? table.Error(
                Column.Type,
                $"{SafeText.Quote(text)} is a stop order, which waits for a trigger, and the exchange has none. Remove the row.")
            : table.Bad(Column.Type, Spellings.Types.Expected(text));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Word(Memo<int> words, Column column) =>
        table[column] is { IsEmpty: false } cell ? words.Of(cell) : Empty;
}

/// <summary>What a row's type and time in force say.</summary>
/// <param name="Type">The type, if given.</param>
/// <param name="TimeInForce">The time in force, if given.</param>
/// <param name="Auction">The order's auction, if the row gives that and no type.</param>
internal readonly record struct StatedTerms(OrderType? Type, TimeInForce? TimeInForce, AuctionKind? Auction);
