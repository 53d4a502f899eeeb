namespace AuctionEngine.Benchmarks;

/// <summary>A measurement that is too large or too stateful for BenchmarkDotNet: a whole close, a server under load, a process.</summary>
internal interface IScenarioBenchmark
{
    /// <summary>What selects it on the command line.</summary>
    string Name { get; }

    /// <summary>Measures the product and its baseline in turn, and prints both with their ratio.</summary>
    Task RunAsync();
}
