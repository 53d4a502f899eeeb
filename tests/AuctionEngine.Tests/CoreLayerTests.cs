using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace AuctionEngine.Tests;

/// <summary>The core's folders depend one way, and it is pure. The arrows are read from the compiled code.</summary>
public partial class CoreLayerTests
{
    private static readonly string[] Layers =
    [
        "Primitives", "Messages", "Books", "Pricing", "Listings", "Regulation", "Trading", "Auctions", "Desk",
        "Rulebooks", "Engine",
    ];

    private static readonly string Core = Repository.PathOf("src/AuctionEngine");

    // Public types share one namespace whatever their folder, so a type's folder is found from where it is declared.
    private static readonly Dictionary<string, int> LayerOfType = (
        from layer in Layers.Index()
        from source in Directory.GetFiles(Path.Combine(Core, layer.Item), "*.cs", SearchOption.AllDirectories)
        from Match declaration in Declaration().Matches(File.ReadAllText(source))
        select (declaration.Groups["name"].Value, layer.Index)).Distinct().ToDictionary();

    private static readonly List<(IType From, IType To)> Uses =
    [
        .. from type in new ArchLoader().LoadAssembly(typeof(Exchange).Assembly).Build().Types
           from use in type.Dependencies
           from target in use.TargetGenericArguments.Select(argument => argument.Type).Append(use.Target)
           where target is not GenericParameter
           select (type, target),
    ];

    [Fact]
    public void Every_source_file_is_in_a_layer()
    {
        Assert.Empty(Directory.GetFiles(Core, "*.cs"));
        Assert.Equal(
            Layers.Order(), Directory.GetDirectories(Core).Select(Path.GetFileName).Except(["bin", "obj"]).Order());
    }

    [Fact]
    public void A_folder_uses_only_those_above_it()
    {
        var arrows = Uses.Select(use => (use, From: LayerOf(use.From), To: LayerOf(use.To))).ToList();

        Assert.Contains(arrows, arrow => arrow.From == Layers.Length - 1 && arrow.To == 0);
        Assert.Empty(arrows.Where(arrow => arrow.To > arrow.From)
            .Select(arrow => $"{arrow.use.From} uses {arrow.use.To}")
            .Distinct());
    }

    [Fact]
    public void A_rulebooks_policies_never_take_the_whole_listing() =>
        Assert.DoesNotContain(
            Uses, use => use.From.Namespace.FullName == "AuctionEngine.Rulebooks" && use.To.Name == "Listing");

    [Fact]
    public void The_core_opens_no_file_and_reads_no_clock()
    {
        Assert.Contains(Uses, use => use.To.FullName == "System.IO.BinaryWriter");
        Assert.DoesNotContain(Uses, use => OutsideWorld().IsMatch(use.To.FullName));
    }

    private static int? LayerOf(IType type) =>
        OutermostName().Match(type.FullName) is { Success: true } name
        && LayerOfType.TryGetValue(name.Groups["name"].Value, out var layer)
            ? layer
            : null;

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|struct|enum|interface|record)(?: struct)? (?<name>\w+)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^AuctionEngine(?:\.\w+)*?\.(?<name>\w+)(?:$|[`+/<])")]
    private static partial Regex OutermostName();

    [GeneratedRegex(
        @"^System\.(IO\.(File|Directory|Path|Drive|RandomAccess|Stream(Reader|Writer)|Pipes|MemoryMapped)|Console$|TimeProvider|TimeZoneInfo|Diagnostics\.(Stopwatch|Process|StackTrace))")]
    private static partial Regex OutsideWorld();
}
