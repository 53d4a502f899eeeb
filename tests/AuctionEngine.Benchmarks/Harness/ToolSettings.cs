using System.Diagnostics;

namespace AuctionEngine.Benchmarks;

/// <summary>A benchmark that calls the tool's code directly, and so needs the <see cref="ToolSettings"/>.</summary>
internal interface IToolCodeBenchmark : IScenarioBenchmark;

/// <summary>The settings of .NET that the tool ships with. A process cannot change them once it has started.</summary>
internal static class ToolSettings
{
    /// <summary>The first argument of a process that <see cref="Run"/> has started.</summary>
    public const string Flag = "--has-tool-settings";

    /// <summary>Runs a benchmark in a new process that has them.</summary>
    public static void Run(IToolCodeBenchmark benchmark)
    {
        var settings = Path.Combine(AppContext.BaseDirectory, "AuctionEngine.Cli.runtimeconfig.json");
        var program = typeof(ToolSettings).Assembly.Location;
        string[] arguments = ["exec", "--runtimeconfig", settings, program, Flag, benchmark.Name];
        using var process = Process.Start("dotnet", arguments);
        process.WaitForExit();
        Measure.Require(process.ExitCode == 0, $"The benchmark {benchmark.Name} failed.");
    }
}
