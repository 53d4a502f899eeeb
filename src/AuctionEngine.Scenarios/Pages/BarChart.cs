namespace AuctionEngine.Scenarios.Pages;

/// <summary>Level bars in labelled groups, one bar for each of up to three names. A value is never negative, and an absent one has no bar.</summary>
internal sealed record BarChart(string Title, IReadOnlyList<string> Names, IReadOnlyList<(string Label, IReadOnlyList<double?> Values)> Groups, Func<double, string> Format) : Block
{
    public override void Write(Markup html)
    {
        var longest = Groups.SelectMany(group => group.Values).Max() is > 0 and var most ? most : 1;
        html.Line($"<figure>\n<figcaption>{Title}</figcaption>\n<div class=\"bars\">");
        foreach (var (label, values) in Groups)
        {
            html.Line($"<b>{label}</b>");
            for (var index = 0; index < values.Count; index++)
            {
                var width = 100 * Math.Max(0, values[index] ?? 0) / longest;
                html.Line($"<span>{Names[index]}</span><svg><rect class=\"bar series{index}\" width=\"{width}%\" height=\"100%\" rx=\"2\"/></svg>");
                html.Line($"<span class=\"figure\">{(values[index] is { } value ? Format(value) : "none")}</span>");
            }
        }

        html.Line($"</div>\n</figure>");
    }
}
