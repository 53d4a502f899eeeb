namespace AuctionEngine.Scenarios;

/// <summary>Reads a whole file and runs nothing.</summary>
internal static class FileCheck
{
    /// <summary>Reports each malformed row, and gives the number of sound ones. A file with orders but no symbols or actions is checked as a plain list.</summary>
    public static long Run(Stream source, string name, DateOnly? date, Action<string> warn, Action<ScenarioException> report)
    {
        var table = new Table(source, name, Layout.Scenario, warn);
        if (!table.Has(Column.Symbol) && !table.Has(Column.Action) && Layout.OrderList.Required.All(table.Has))
        {
            var orders = new OrderListReader(table);
            return Count(() => orders.TryRead(out _), report);
        }

        using var scenario = new ScenarioReader(table, date);
        return Count(() => scenario.TryRead(out _), report);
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
