using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace AuctionEngine.Benchmarks;

internal static class Program
{
    /// <summary>Runs the scenario benchmarks that are named, or with <c>micro</c> hands the rest to BenchmarkDotNet, or with no arguments does it all.</summary>
    private static async Task<int> Main(string[] args)
    {
        var assembly = typeof(Program).Assembly;
        var scenarios = assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IScenarioBenchmark)) && !type.IsAbstract)
            .Select(type => (IScenarioBenchmark)Activator.CreateInstance(type)!)
            .OrderBy(scenario => scenario.Name, StringComparer.Ordinal)
            .ToList();

        if (args is [ToolSettings.Flag, var name])
        {
            await scenarios.Single(scenario => scenario.Name == name).RunAsync();
            return 0;
        }

        if (args is [] or ["micro", ..])
        {
            // In this process and in short iterations, so that the whole suite takes minutes and builds nothing.
            var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(3).WithIterationCount(7);
            var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default);
            BenchmarkSwitcher.FromAssembly(assembly).Run(args.Length > 1 ? args[1..] : ["--filter", "*"], config);
        }
        else if (args.Except(scenarios.Select(scenario => scenario.Name)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no benchmark '{unknown}'. There are: micro, {string.Join(", ", scenarios.Select(scenario => scenario.Name))}.");
            return 2;
        }

        foreach (var scenario in scenarios.Where(scenario => args is [] || args.Contains(scenario.Name)))
        {
            Console.WriteLine(scenario.Name);
            if (scenario is IToolCodeBenchmark needsSettings)
            {
                ToolSettings.Run(needsSettings);
            }
            else
            {
                await scenario.RunAsync();
            }
        }

        return 0;
    }
}
