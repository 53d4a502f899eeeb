using System.Globalization;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios;

/// <summary>A member's profit and slippage, by symbol and day, by day, and in total.</summary>
public sealed class ProfitReport
{
    private static readonly string[] Headers =
    [
        "date", "symbol", "bought", "sold", "filled", "position", "cash", "mark", "profit",
        "entry slippage", "close without", "close slippage",
    ];

    internal ProfitReport(string member, IEnumerable<ProfitFigures> symbolDays)
    {
        Member = member;
        Symbols = [.. symbolDays.OrderBy(row => row.Date).ThenBy(row => row.Symbol, StringComparer.Ordinal)];

        var positions = new Dictionary<string, long>();
        var days = new List<ProfitFigures>();
        foreach (var day in Symbols.GroupBy(row => row.Date))
        {
            foreach (var row in day)
            {
                positions[row.Symbol!] = row.Position;
            }

            days.Add(ProfitFigures.Sum([.. day], positions.Values.Sum()) with { Date = day.Key });
        }

        Days = days;
        Total = ProfitFigures.Sum(days, positions.Values.Sum());
    }

    /// <summary>Whose it is.</summary>
    public string Member { get; }

    /// <summary>One for each day and symbol in which the member had an order or a position, in that order.</summary>
    public IReadOnlyList<ProfitFigures> Symbols { get; }

    /// <summary>The sum of each day's symbols.</summary>
    public IReadOnlyList<ProfitFigures> Days { get; }

    /// <summary>The sum of the days.</summary>
    public ProfitFigures Total { get; }

    /// <summary>The report as a table.</summary>
    public override string ToString()
    {
        var bySymbol = Symbols.ToLookup(row => row.Date);

        // The sum of a day with one symbol would only repeat it.
        var rows = Days.SelectMany(day => bySymbol[day.Date].Count() > 1
            ? bySymbol[day.Date].Append(day)
            : bySymbol[day.Date]);
        var grid = new Grid(Headers, [.. rows.Append(Total).Select(Cells)]) { WordColumns = [0, 1] };
        return new Page($"Profit of {(Member == "" ? "the orders with no member" : Member)}", [grid]).ToText();
    }

    /// <summary>Each day's symbols and then its sum, and last the total.</summary>
    internal IEnumerable<ProfitFigures> Rows()
    {
        var bySymbol = Symbols.ToLookup(row => row.Date);
        return Days.SelectMany(day => bySymbol[day.Date].Append(day)).Append(Total);
    }

    private static IReadOnlyList<string> Cells(ProfitFigures row) =>
    [
        row.Date?.Iso() ?? "total",
        row.Symbol ?? (row.Date is null ? "" : "(all)"),
        row.Bought.Grouped(),
        row.Sold.Grouped(),
        row.FillRate?.ToString("0.0%", CultureInfo.InvariantCulture) ?? "",
        row.Position.Grouped(),
        Money(row.Cash),
        Money(row.Mark),
        Money(row.Profit),
        Money(row.EntrySlippage),
        Money(row.CloseWithout),
        Money(row.CloseSlippage),
    ];

    private static string Money(decimal? dollars) => dollars?.ToString("#,0.00##", CultureInfo.InvariantCulture) ?? "";
}
