using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace AuctionEngine.Tests;

/// <summary>Arrows point inward only.</summary>
public partial class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["AuctionEngine"] = [],
        ["AuctionEngine.Client"] = [],
        ["AuctionEngine.Scenarios"] = ["AuctionEngine"],
        ["AuctionEngine.Analysis"] = ["AuctionEngine.Scenarios"],
        ["AuctionEngine.Journal"] = ["AuctionEngine"],
        ["AuctionEngine.Protocols"] = ["AuctionEngine"],
        ["AuctionEngine.Server"] =
        [
            "AuctionEngine.Client", "AuctionEngine.Journal", "AuctionEngine.Protocols", "AuctionEngine.Scenarios",
        ],
        ["AuctionEngine.Cli"] = ["AuctionEngine.Analysis", "AuctionEngine.Server"],
    };

    [Fact]
    public void A_project_refers_only_to_those_inside_it()
    {
        var projects = Directory.GetDirectories(Repository.PathOf("src")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).ToList();

        Assert.Equal(MayUse.Keys.Order(), projects.Select(Path.GetFileNameWithoutExtension).Order());
        Assert.All(projects, project => Assert.Empty(XDocument.Load(project).Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value))
            .Except(MayUse[Path.GetFileNameWithoutExtension(project)])));
    }

    [Fact]
    public void The_core_needs_nothing_but_the_base_library() =>
        Assert.All(typeof(Exchange).Assembly.GetReferencedAssemblies(), name => Assert.Matches(@"^System\.(?!Reactive|Net)", name.Name));

    [Fact]
    public void The_core_reads_no_clock_takes_no_lock_and_keeps_floating_point_from_prices()
    {
        var sources = Directory.GetDirectories(Repository.PathOf("src/AuctionEngine")).Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)).ToList();

        Assert.NotEmpty(sources);
        Assert.All(sources, source => Assert.DoesNotMatch(Impure(), File.ReadAllText(source)));
    }

    [GeneratedRegex(@"DateTime(Offset)?\.(Utc)?Now|TimeProvider|Stopwatch|TimeZoneInfo|Console\.|\block \(|\b(double|float) \w+ [=;]|\((double|float)\)")]
    private static partial Regex Impure();
}
