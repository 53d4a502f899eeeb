using ArchUnitNET.Loader;
using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Server.Tests;

/// <summary>
/// The server's folders depend one way, and gateways only look at the exchange. Both are read from the compiled
/// code.
/// </summary>
public class ServerLayerTests
{
    private const string Server = "AuctionEngine.Server.";

    /// <summary>The folders, from the inside out.</summary>
    private static readonly string[] Layers =
        ["Access", "Publishing", "Sequencing", "Contracts", "Services", "WebConsole", "Hosting", "Gateways"];

    private static readonly List<(string From, string To)> Uses =
    [
        .. from type in new ArchLoader().LoadAssemblies(
            typeof(ExchangeServer).Assembly, typeof(PitchEncoder).Assembly).Build().Types
           from use in type.Dependencies
           where use.Target is not ArchUnitNET.Domain.GenericParameter
           select (type.FullName, use.Target.FullName),
    ];

    [Fact]
    public void A_folder_uses_none_outside_it()
    {
        var folders = Directory.GetDirectories(Repository.PathOf("src/AuctionEngine.Server")).Select(Path.GetFileName);

        Assert.Equal(Layers.Order(), folders.Except(["bin", "obj"]).Order());
        Assert.Contains(Uses, use => LayerOf(use.From) > LayerOf(use.To));
        Assert.DoesNotContain(Uses, use => LayerOf(use.From) < LayerOf(use.To));
    }

    [Fact]
    public void A_gateway_has_only_the_read_only_view_of_the_exchange()
    {
        var used = Uses.Where(use => IsIn(use.From, Server + "Gateways")
            || IsIn(use.From, "AuctionEngine.Protocols.Pitch"))
            .ToList();

        Assert.Contains(used, use => use.To == "AuctionEngine.Engine.IExchangeView");
        Assert.DoesNotContain(
            used, use => use.To == "AuctionEngine.Exchange" || IsIn(use.To, "AuctionEngine.Listings"));
    }

    private static int? LayerOf(string type) =>
        Array.FindIndex(Layers, layer => IsIn(type, Server + layer)) is >= 0 and var index ? index : null;

    private static bool IsIn(string type, string space) => type.StartsWith(space + ".", StringComparison.Ordinal);
}
