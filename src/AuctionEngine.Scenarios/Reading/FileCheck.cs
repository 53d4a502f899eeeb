namespace AuctionEngine.Scenarios;

/// <summary>Reads a whole file and runs nothing.</summary>
internal static class FileCheck
{
    /// <summary>
    /// Reports each malformed row, and gives the number of sound ones. A file of orders that no scenario could be
    /// is checked as a plain list.
    /// </summary>
    public static long Run(Stream source, string name, DateOnly? date, Action<string> warn, Action<ScenarioException> report)
    {
        var table = new Table(source, name, Layout.Scenario, warn);
        if (IsPlainList(table))
        {
            var rows = new OrderListReader(table);
            var list = new OrderList(name, warn);
            return Count(() => PlayNext(rows, list), report);
        }

        using var scenario = new ScenarioReader(table, date);
        return Count(() => scenario.TryRead(out _), report);
    }

    private static bool IsPlainList(Table table) =>
        Layout.OrderList.Lacks(table.Has) is []
        && (!table.Has(Column.Symbol) || (!table.Has(Column.Id) && !table.Has(Column.Action)));

    private static bool PlayNext(OrderListReader rows, OrderList list)
    {
        if (!rows.TryRead(out var row))
        {
            return false;
        }

        list.Play(row);
        return true;
    }

    private static long Count(Func<bool> readRow, Action<ScenarioException> report)
    {
        for (var rows = 0L; ;)
        {
            try
            {
                while (readRow())
                {
                    rows++;
                }

                return rows;
            }
            catch (ScenarioException exception) when (!exception.IsFatal)
            {
                report(exception);
            }
        }
    }
}
