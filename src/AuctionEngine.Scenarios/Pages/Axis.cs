using System.Globalization;

namespace AuctionEngine.Scenarios.Pages;

/// <summary>The stretch of values that a chart shows in one direction, and the round values marked along it.</summary>
internal sealed record Axis(double Low, double High, IReadOnlyList<(double Value, string Label)> Ticks)
{
    private const int MostTicks = 5;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];
    private static readonly double[] ClockSteps = [5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600];

    /// <summary>Prices, in dollars.</summary>
    public static Axis Prices(IEnumerable<double> values)
    {
        var (low, high) = Span(values, least: 0.04);
        var step = RoundStep(low, high);
        var format = step >= 0.01 ? "N2" : step >= 0.001 ? "N3" : "N4";
        return Marked(low, high, step, value => value.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>Amounts such as shares, with zero in view.</summary>
    public static Axis Amounts(IEnumerable<double> values)
    {
        var (low, high) = (Math.Min(0, values.DefaultIfEmpty().Min()), Math.Max(0, values.DefaultIfEmpty().Max()));
        high = high == low ? MostTicks : high;
        var step = RoundStep(low, high);
        return Marked(Math.Floor(low / step) * step, Math.Ceiling(high / step) * step, step, Compact);
    }

    /// <summary>Times of day, in seconds from midnight.</summary>
    public static Axis Clock(IEnumerable<double> seconds)
    {
        var (low, high) = (seconds.Min(), Math.Max(seconds.Max(), seconds.Min() + ClockSteps[0]));
        var step = ClockSteps.FirstOrDefault(step => step * MostTicks >= high - low, ClockSteps[^1]);
        var format = step < 60 ? @"hh\:mm\:ss" : @"hh\:mm";
        return Marked(low, high, step, value => TimeSpan.FromSeconds(value).ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>How far along the axis a value lies, as a percentage. Far outside, it is held just out of view.</summary>
    public double Percent(double value) => Math.Clamp(100 * (value - Low) / (High - Low), -1, 101);

    private static (double Low, double High) Span(IEnumerable<double> values, double least)
    {
        var (low, high) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        var margin = Math.Max((high - low) * 0.08, (Math.Min(least, Math.Max(high / 10, 0.0006)) - (high - low)) / 2);
        return (Math.Max(0, low - margin), high + margin);
    }

    private static double RoundStep(double low, double high)
    {
        var magnitude = Math.Pow(10, Math.Floor(Math.Log10((high - low) / MostTicks)));
        return magnitude * RoundSteps.FirstOrDefault(step => step * magnitude * MostTicks >= high - low, RoundSteps[^1]);
    }

    private static Axis Marked(double low, double high, double step, Func<double, string> label)
    {
        var (first, last) = ((long)Math.Ceiling((low / step) - 1e-6), (long)Math.Floor((high / step) + 1e-6));
        return new(low, high, [.. Enumerable.Range(0, (int)(last - first + 1)).Select(index => (first + index) * step).Select(value => (value, label(value)))]);
    }

    private static string Compact(double value) => Math.Abs(value) switch
    {
        >= 1e9 => FormattableString.Invariant($"{value / 1e9:0.##}B"),
        >= 1e6 => FormattableString.Invariant($"{value / 1e6:0.##}M"),
        >= 1e4 => FormattableString.Invariant($"{value / 1e3:0.##}k"),
        _ => FormattableString.Invariant($"{value:#,0.####}"),
    };
}
