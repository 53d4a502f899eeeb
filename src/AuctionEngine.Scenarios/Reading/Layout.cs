namespace AuctionEngine.Scenarios;

/// <summary>The columns of one kind of file.</summary>
/// <param name="Reads">Whether it has a use for a column.</param>
/// <param name="Lacks">The columns that it needs and a header does not have, given which the header has.</param>
/// <param name="Example">A header.</param>
internal sealed record Layout(Func<Column, bool> Reads, Func<Func<Column, bool>, List<string>> Lacks, string Example)
{
    public static Layout Scenario { get; } = new(_ => true, _ => [], "time,action,symbol,id,side,type,qty,price");

    public static Layout OrderList { get; } = new(
        column =>
            column.Name is "action" or "symbol" or "id" or "side" or "type" or "tif" or "qty" or "price" or "display",
        LacksForOrders,
        "side,qty,price");

    /// <summary>What its columns may be called.</summary>
    public Lexicon Names { get => field ?? Spellings.Columns; init; }

    private static List<string> LacksForOrders(Func<Column, bool> has)
    {
        var lacking = new List<string>();

        // An action or a type may say "buy", and a type may say "market".
        if (!has(Column.Side) && !has(Column.Action) && !has(Column.Type))
        {
            lacking.Add(Column.Side.Name);
        }

        if (!has(Column.Qty))
        {
            lacking.Add(Column.Qty.Name);
        }

        if (!has(Column.Price) && !has(Column.Type))
        {
            lacking.Add(Column.Price.Name);
        }

        return lacking;
    }
}
