using System.Diagnostics;

namespace AuctionEngine.Benchmarks;

/// <summary>Timing and printing for scenario benchmarks.</summary>
internal static class Measure
{
    /// <summary>The seconds that some work takes, starting from a collected heap.</summary>
    public static double Seconds(Action work)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Takes the measurements in turn, so that drift hits all alike, and gives each one's median. One round before those warms up.</summary>
    public static double[] Medians(int rounds, params Func<double>[] measurements)
    {
        var results = Enumerable.Range(0, rounds + 1).Select(_ => Array.ConvertAll(measurements, measure => measure())).ToList();
        return [.. measurements.Select((_, index) => results.Skip(1).Select(round => round[index]).Order().ElementAt(rounds / 2))];
    }

    /// <summary>
    /// The median ratio of two measurements taken side by side, each first by turns. It shows a smaller difference than
    /// <see cref="Medians"/> can. A third as many rounds before those warm up.
    /// </summary>
    public static double MedianRatio(int rounds, Func<double> above, Func<double> below)
    {
        var ratios = Enumerable.Range(0, rounds + (rounds / 3))
            .Select(round => round % 2 == 0 ? above() / below() : 1 / (below() / above()))
            .ToList();
        return ratios.TakeLast(rounds).Order().ElementAt(rounds / 2);
    }

    /// <summary>Stops a benchmark whose two sides did not do the same work.</summary>
    public static void Require(bool holds, string failure)
    {
        if (!holds)
        {
            throw new InvalidDataException(failure);
        }
    }

    public static void Print(string what, double value, string unit) => Console.WriteLine($"  {what,-60} {value,14:#,0.###} {unit}");

    public static void PrintRatio(string what, double ratio, string target) => Print(what, ratio, $"x   (target: {target})");
}
