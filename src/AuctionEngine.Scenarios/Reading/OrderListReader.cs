namespace AuctionEngine.Scenarios;

/// <summary>One row of a plain list of orders.</summary>
internal readonly record struct ListedOrder(OrderId Id, Side Side, long Quantity, Price? Price, long? Display);

/// <summary>Reads the plain list of orders that <c>cross</c> takes. No exchange is there to reject an order, so a value out of range is an error.</summary>
internal sealed class OrderListReader(Table table)
{
    private readonly NumberReader numbers = new(table);
    private readonly Memo<int> sides = table.Words(Column.Side, Spellings.Sides);

    public OrderListReader(Stream source, string name, Action<string>? warn = null)
        : this(new Table(source, name, Layout.OrderList, warn))
    {
    }

    /// <summary>Reads the next order. After an exception for one row, it goes on from the next.</summary>
    public bool TryRead(out ListedOrder order)
    {
        if (!table.Read())
        {
            order = default;
            return false;
        }

        var side = table[Column.Side] is { IsEmpty: false } cell ? (Side)sides.Of(cell) : throw table.Bad(Column.Side, Spellings.Sides.Expected(""));
        order = new(table.ReadId(), side, numbers.Shares(Column.Qty) ?? 0, numbers.Price(Column.Price), numbers.Shares(Column.Display));
        if (order.Quantity is < 1 or > Command.MaxQuantity)
        {
            throw table.Bad(Column.Qty, "1 to 999,999,999 shares.");
        }

        if (order.Price is { IsInRange: false })
        {
            throw table.Bad(Column.Price, "a price from 0.0001 to 999999.99, or nothing for a market order.");
        }

        return order.Display is not (< 0 or > Command.MaxQuantity) ? true : throw table.Bad(Column.Display, "0 to 999,999,999 shares, or nothing to show them all.");
    }
}
