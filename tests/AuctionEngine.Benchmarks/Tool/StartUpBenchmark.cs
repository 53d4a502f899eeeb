namespace AuctionEngine.Benchmarks;

/// <summary><c>run</c> on a small sample, as a whole process, beside a .NET program that does nothing.</summary>
internal sealed class StartUpBenchmark : IScenarioBenchmark
{
    public string Name => "start-up";

    public Task RunAsync()
    {
        var (empty, sample) = (EmptyProgram(), Repository.PathOf("samples/scenarios/closing-auction.csv"));
        var seconds = Measure.Medians(
            31, () => Programs.Seconds(empty), () => Programs.Seconds(Programs.Tool, "run", sample), () => Programs.Seconds(Programs.Tool, "run", sample, "--format", "jsonl"));
        Measure.Print("an empty program", seconds[0] * 1e3, "ms");
        Measure.Print("run", seconds[1] * 1e3, "ms");
        Measure.PrintRatio("run against the empty program", seconds[1] / seconds[0], "3 or less");
        Measure.PrintRatio("run --format jsonl against it", seconds[2] / seconds[0], "3 or less");
        return Task.CompletedTask;
    }

    private static string EmptyProgram()
    {
        var folder = Directory.CreateDirectory(Programs.PathOf("empty-source")).FullName;
        File.WriteAllText(Path.Combine(folder, "Directory.Build.props"), "<Project />");
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return;");
        File.WriteAllText(
            Path.Combine(folder, "Empty.csproj"),
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>""");
        return Programs.Publish(folder, "Empty");
    }
}
