namespace AuctionEngine.Scenarios.Pages;

/// <summary>Rows of cells under headers. Columns hold figures, set to the right, unless they are named in <see cref="WordColumns"/>.</summary>
internal sealed record Grid(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    public IReadOnlyList<int> WordColumns { get; init; } = [];

    /// <summary>The row that the reader should see first.</summary>
    public int? MarkedRow { get; init; }

    public override IEnumerable<string> Lines()
    {
        var table = new TextTable(string.Concat(Headers.Select((_, column) => WordColumns.Contains(column) ? 'l' : 'r')));
        foreach (var row in Rows.Prepend(Headers))
        {
            table.Add([.. row]);
        }

        using var text = new StringWriter { NewLine = "\n" };
        table.WriteTo(text, indent: "");
        return text.ToString().Split('\n')[..^1];
    }

    public override void Write(Markup html)
    {
        html.Line($"<div class=\"table\"><table>\n<tr>");
        for (var column = 0; column < Headers.Count; column++)
        {
            html.Line($"<th class=\"{Style(column)}\">{Headers[column]}</th>");
        }

        for (var row = 0; row < Rows.Count; row++)
        {
            html.Line($"<tr class=\"{(row == MarkedRow ? "marked" : "")}\">");
            for (var column = 0; column < Headers.Count; column++)
            {
                html.Line($"<td class=\"{Style(column)}\">{Rows[row][column]}</td>");
            }
        }

        html.Line($"</table></div>");
    }

    private string Style(int column) => WordColumns.Contains(column) ? "words" : "figure";
}
