using System.Text;
using System.Text.Json;

namespace AuctionEngine.Rulebooks;

/// <summary>A rulebook as JSON. A file gives only the keys that differ from the rulebook it is based on.</summary>
internal static class RulebookJson
{
    /// <summary>Version 2 only added keys, and each has a default that keeps the rules of version 1.</summary>
    private const int Version = 2;
    private const string VersionKey = "version";
    private const string BaseKey = "based_on";

    public static IReadOnlyList<Rulebook> BuiltIn { get; } = [Rulebook.Bats2011, Rulebook.Bats2012, Rulebook.Us2026];

    public static IEnumerable<string> BuiltInNames => BuiltIn.Select(rules => rules.Name);

    /// <summary>The built-in rulebook of that name, if there is one.</summary>
    public static Rulebook? Named(string name) =>
        BuiltIn.FirstOrDefault(rules => rules.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="FormatException">The text is not a rulebook, or it makes no sense.</exception>
    public static Rulebook Parse(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(
                json.TrimStart('\uFEFF'),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            var rules = Read(document.RootElement);
            RulebookCheck.Validate(rules);
            return rules;
        }
        catch (JsonException exception)
        {
            throw new FormatException(
                $"This is not JSON at line {exception.LineNumber + 1}, position {exception.BytePositionInLine + 1}.",
                exception);
        }
        catch (Exception exception) when (exception is ArgumentException or InvalidOperationException)
        {
            throw new FormatException(exception.Message, exception);
        }
    }

    /// <summary>Every key, so that what is stored does not depend on the defaults.</summary>
    public static string Write(Rulebook rules, bool indented = true)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new() { Indented = indented, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber(VersionKey, Version);
            foreach (var key in RulebookKey.All)
            {
                json.WritePropertyName(key.Name);
                key.Write(json, rules);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    /// <summary>The key for a property: <c>rules.DayEnd</c> is <c>day_end</c>.</summary>
    public static string KeyOf(string property) =>
        JsonNamingPolicy.SnakeCaseLower.ConvertName(property[(property.LastIndexOf('.') + 1)..]);

    private static Rulebook Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new FormatException("A rulebook is a JSON object, such as {\"collar_percent\": 5}.");
        }

        var values = new Dictionary<string, JsonProperty>();
        foreach (var property in json.EnumerateObject())
        {
            if (!values.TryAdd(KeyOf(property.Name), property))
            {
                throw new FormatException($"{property.Name} is given twice; keep one.");
            }
        }

        if (values.Remove(VersionKey, out var version) && version.Value.ToString() is not ("1" or "2"))
        {
            throw new FormatException(
                $"{VersionKey} is {version.Value.GetRawText()}, but this program reads only versions up to {Version}.");
        }

        var rules = !values.Remove(BaseKey, out var basis) ? Rulebook.Bats2011
            : Named(basis.Value.ToString())
                ?? throw new FormatException(
                    $"{BaseKey} is {basis.Value.GetRawText()}; expected one of {string.Join(", ", BuiltInNames)}.");
        foreach (var (name, property) in values)
        {
            var key = Array.Find(RulebookKey.All, key => key.Name == name)
                ?? throw new FormatException(
                    $"'{property.Name}' is not a key of a rulebook.{Spelling.Hint(name, RulebookKey.All.Select(key => key.Name).Append(BaseKey))}");
            try
            {
                rules = key.Read(rules, property.Value);
            }
            catch (Exception exception) when (exception is FormatException or InvalidOperationException or OverflowException or ArgumentException)
            {
                var text = property.Value.GetRawText();
                throw new FormatException(
                    $"{name} is {(text.Length > 60 ? text[..60] + "..." : text)}; expected {key.Expected}.", exception);
            }
        }

        return rules;
    }
}
