using System.Text;

namespace AuctionEngine.Scenarios.Pages;

/// <summary>A line through points, in order of X. A point with no Y breaks it.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double? Y)> Points)
{
    /// <summary>Whether a value holds up to its point, rather than from its point on.</summary>
    public bool StepsEarly { get; init; }
}

/// <summary>Up to three stepped lines, told apart by their dashes as well as their colours.</summary>
internal sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Block
{
    /// <summary>A shaded stretch of the X axis.</summary>
    public (string Name, double From, double To)? Band { get; init; }

    /// <summary>One point that is ringed.</summary>
    public (string Name, double X, double Y)? Spot { get; init; }

    // Places are percentages, so the chart takes any width while its text and strokes keep their size.
    public override void Write(Markup html)
    {
        html.Line($"<figure>\n<figcaption>{Title}</figcaption>");
        WriteLegend(html);
        html.Line($"<svg class=\"plot\" role=\"img\" aria-label=\"{Title}\">");
        if (Band is var (_, from, to))
        {
            var (left, right) = (Math.Clamp(X.Percent(from), 0, 100), Math.Clamp(X.Percent(to), 0, 100));
            html.Line($"<rect class=\"band\" x=\"{left}%\" width=\"{right - left}%\" height=\"100%\"/>");
        }

        foreach (var (value, label) in Y.Ticks)
        {
            var y = 100 - Y.Percent(value);
            html.Line($"<line class=\"{(value == 0 ? "zero" : "grid")}\" x2=\"100%\" y1=\"{y}%\" y2=\"{y}%\"/><text class=\"y\" dx=\"-8\" dy=\"4\" y=\"{y}%\">{label}</text>");
        }

        foreach (var (value, label) in X.Ticks)
        {
            var x = X.Percent(value);
            html.Line($"<line class=\"grid\" x1=\"{x}%\" x2=\"{x}%\" y2=\"100%\"/><text class=\"x\" x=\"{x}%\" y=\"100%\" dy=\"18\">{label}</text>");
        }

        html.Line($"<svg viewBox=\"0 -1 100 102\" y=\"-1%\" height=\"102%\" preserveAspectRatio=\"none\">");
        for (var index = 0; index < Series.Count; index++)
        {
            html.Line($"<path class=\"line series{index}\" d=\"{Path(Series[index])}\"/>");
        }

        html.Line($"</svg>");
        if (Spot is var (_, spotX, spotY))
        {
            html.Line($"<circle class=\"spot\" r=\"5\" cx=\"{X.Percent(spotX)}%\" cy=\"{100 - Y.Percent(spotY)}%\"/>");
        }

        html.Line($"</svg>\n</figure>");
    }

    private void WriteLegend(Markup html)
    {
        html.Line($"<ul class=\"legend\">");
        for (var index = 0; index < Series.Count; index++)
        {
            html.Line($"<li><svg><path class=\"line series{index}\" d=\"M0 6H24\"/></svg>{Series[index].Name}");
        }

        if (Band is var (band, _, _))
        {
            html.Line($"<li><svg><rect class=\"band\" width=\"24\" height=\"12\"/></svg>{band}");
        }

        if (Spot is var (spot, _, _))
        {
            html.Line($"<li><svg><circle class=\"spot\" r=\"4\" cx=\"16\" cy=\"6\"/></svg>{spot}");
        }

        html.Line($"</ul>");
    }

    private string Path(Series series)
    {
        var path = new StringBuilder();
        var (drawing, lastStep) = (false, "");
        foreach (var (value, height) in series.Points)
        {
            var (x, y) = (X.Percent(value), 100 - Y.Percent(height ?? 0));
            FormattableString step = (drawing, height is not null) switch
            {
                (false, false) => $"",
                (false, true) => $"M{x:0.##} {y:0.##}",
                (true, false) => $"H{x:0.##}",
                _ when series.StepsEarly => $"V{y:0.##}H{x:0.##}",
                _ => $"H{x:0.##}V{y:0.##}",
            };

            // Thousands of points can fall on one pixel, or out of view.
            var text = FormattableString.Invariant(step);
            path.Append(text == lastStep ? "" : text);
            drawing = height is not null;
            lastStep = text;
        }

        return path.ToString();
    }
}
