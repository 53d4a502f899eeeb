namespace AuctionEngine.Scenarios;

/// <summary>The columns of one kind of file.</summary>
internal sealed record Layout(Func<Column, bool> Reads, Column[] Required, string Example)
{
    public static Layout Scenario { get; } = new(_ => true, [], "time,action,symbol,id,side,type,qty,price");

    public static Layout OrderList { get; } = new(
        column => column is Column.Id or Column.Side or Column.Qty or Column.Price or Column.Display, [Column.Side, Column.Qty, Column.Price], "side,qty,price");
}
