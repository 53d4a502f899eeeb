using System.Globalization;
using AuctionEngine.Rulebooks;

namespace AuctionEngine.Scenarios;

/// <summary>The note of a <c>settings</c> row: <c>version=1 seed=7 rulebook=bats-2012</c>. A rulebook that is not built in comes last, as JSON.</summary>
internal sealed record ScenarioSettings(long? Seed, Rulebook? Rulebook)
{
    private const string Version = "1";

    /// <exception cref="FormatException">The note cannot be read.</exception>
    public static ScenarioSettings Parse(string note)
    {
        var settings = new ScenarioSettings(null, null);
        for (var rest = note; rest.Length > 0; rest = rest.TrimStart())
        {
            var pair = rest.StartsWith("rulebook={", StringComparison.OrdinalIgnoreCase) ? rest : rest.Split(' ', 2)[0];
            rest = rest[pair.Length..];
            var (key, value) = pair.Split('=', 2) is [var left, var right] ? (left.ToLowerInvariant(), right) : ("", "");
            settings = key switch
            {
                "version" => value == Version ? settings : throw new FormatException($"The file is of version {SafeText.Quote(value)}, but this program reads only version {Version}."),
                "seed" when long.TryParse(value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var seed) => settings with { Seed = seed },
                "rulebook" when value.StartsWith('{') => settings with { Rulebook = RulebookJson.Parse(value) },
                "rulebook" when RulebookJson.Named(value) is { } named => settings with { Rulebook = named },
                _ => throw new FormatException($"Found {SafeText.Quote(pair)}, but expected settings such as seed=7 rulebook=bats-2012."),
            };
        }

        return settings;
    }

    public static string Format(long seed, Rulebook rulebook)
    {
        var isBuiltIn = RulebookJson.Named(rulebook.Name) is { } named && named == rulebook;
        return FormattableString.Invariant($"version={Version} seed={seed} rulebook={(isBuiltIn ? rulebook.Name : RulebookJson.Write(rulebook, indented: false))}");
    }
}
