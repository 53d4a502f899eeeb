namespace AuctionEngine.Scenarios;

/// <summary>The columns of one kind of file.</summary>
internal sealed record Layout(Func<Column, bool> Reads, Column[] Required, string Example)
{
    public static Layout Scenario { get; } = new(_ => true, [], "time,action,symbol,id,side,type,qty,price");

    public static Layout OrderList { get; } = new(
        column => column.Name is "id" or "side" or "qty" or "price" or "display", [Column.Side, Column.Qty, Column.Price], "side,qty,price");
}
