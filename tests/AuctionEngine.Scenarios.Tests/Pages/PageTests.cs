using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Tests;

public sealed class PageTests
{
    [Fact]
    public void Text_stays_text_in_every_kind_of_block()
    {
        const string Hostile = "\"><script>\u001b";
        var axis = Axis.Amounts([1]);
        var page = new Page(Hostile,
        [
            new Heading(Hostile),
            new Paragraph(Hostile),
            new Facts([(Hostile, Hostile)]),
            new Grid([Hostile], [[Hostile]]),
            new BarChart(Hostile, [Hostile], [(Hostile, [1])], _ => Hostile),
            new LineChart(Hostile, axis, axis, [new(Hostile, [(0, 1)])]) { Band = (Hostile, 0, 1), Spot = (Hostile, 0, 1) },
        ]);

        Assert.DoesNotContain("<script", page.ToHtml(), StringComparison.Ordinal);
        Assert.Contains("&quot;&gt;&lt;script&gt;", page.ToHtml(), StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', page.ToText());
    }

    [Theory]
    [InlineData(10.00, 10.00, "9.98 9.99 10.00 10.01 10.02")]
    [InlineData(0.0001, 0.0001, "0.0000 0.0001 0.0002 0.0003 0.0004")]
    [InlineData(0.01, 199_999.99, "0.00 50,000.00 100,000.00 150,000.00 200,000.00")]
    public void A_price_axis_has_round_and_distinct_labels(double low, double high, string labels) =>
        Assert.Equal(labels, string.Join(' ', Axis.Prices([low, high]).Ticks.Select(tick => tick.Label)));

    [Fact]
    public void A_line_steps_at_each_point_and_breaks_where_there_is_no_value()
    {
        var axis = new Axis(0, 100, []);
        var html = new Page("", [new LineChart("", axis, axis, [new("", [(0, 10), (20, 30), (40, null), (60, 50), (100, 50)])])]).ToHtml();

        Assert.Contains("d=\"M0 90H20V70H40M60 50H100V50\"", html, StringComparison.Ordinal);
    }
}
