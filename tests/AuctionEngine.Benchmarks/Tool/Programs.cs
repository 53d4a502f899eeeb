using System.Diagnostics;

namespace AuctionEngine.Benchmarks;

/// <summary>Builds and times whole programs. Their output is thrown away.</summary>
internal static class Programs
{
    private static readonly Lazy<string> PublishedTool = new(() =>
        Environment.GetEnvironmentVariable("AUCTION_ENGINE_TOOL") ?? Publish(Repository.PathOf("src/AuctionEngine.Cli"), "AuctionEngine.Cli"));

    /// <summary>The tool, compiled ahead of time as its package is. AUCTION_ENGINE_TOOL names another build.</summary>
    public static string Tool => PublishedTool.Value;

    /// <summary>A file or folder under artifacts/benchmarks, where inputs are kept between runs.</summary>
    public static string PathOf(string name) => Path.Combine(Directory.CreateDirectory(Repository.PathOf("artifacts/benchmarks")).FullName, name);

    /// <summary>Writes an input file unless it is there, and gives its path.</summary>
    public static string Input(string name, IEnumerable<FormattableString> lines)
    {
        var path = PathOf(name);
        if (!File.Exists(path))
        {
            File.WriteAllLines(path + ".part", lines.Select(FormattableString.Invariant));
            File.Move(path + ".part", path);
        }

        return path;
    }

    /// <summary>Publishes a project, and gives its executable.</summary>
    public static string Publish(string project, string name)
    {
        Seconds("dotnet", "publish", project, "-c", "Release", "-o", PathOf(name));
        return Path.Combine(PathOf(name), name);
    }

    public static double Seconds(params string[] command)
    {
        var start = Stopwatch.GetTimestamp();
        Run(command, process => process.WaitForExit());
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The most memory that a program had resident. It is watched to find that, so it is timed in another run.</summary>
    public static double PeakBytes(params string[] command)
    {
        var peak = 0L;
        Run(command, process =>
        {
            while (!process.WaitForExit(2))
            {
                process.Refresh();
                try
                {
                    peak = Math.Max(peak, process.PeakWorkingSet64);
                }
                catch (InvalidOperationException)
                {
                    // It has just ended.
                }
            }
        });
        return peak;
    }

    private static void Run(string[] command, Action<Process> wait)
    {
        using var process = Process.Start(new ProcessStartInfo("sh", ["-c", "exec \"$@\" >/dev/null", "sh", .. command]) { Environment = { ["LC_ALL"] = "C" } })!;
        wait(process);
        Measure.Require(process.ExitCode == 0, $"{string.Join(' ', command)} failed.");
    }
}
