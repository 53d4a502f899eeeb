using System.Globalization;
using System.Text.Json;

namespace AuctionEngine.Rulebooks;

/// <summary>How one kind of a rulebook's value is spelled in JSON.</summary>
/// <param name="Expected">What an error says that the value should have been.</param>
/// <param name="Read">Reads it, and throws if it is anything else.</param>
/// <param name="Write">Writes it.</param>
internal sealed record ValueForm<T>(string Expected, Func<JsonElement, T> Read, Action<Utf8JsonWriter, T> Write);

/// <summary>The kinds of value that a rulebook has.</summary>
internal static class ValueForms
{
    public static readonly ValueForm<string> Text = new(
        "text", json => json.GetString()!, (json, text) => json.WriteStringValue(text));

    public static readonly ValueForm<bool> Switch = new(
        "true or false", json => json.GetBoolean(), (json, on) => json.WriteBooleanValue(on));

    public static readonly ValueForm<int> Count = new(
        "a whole number", json => json.GetInt32(), (json, count) => json.WriteNumberValue(count));

    public static readonly ValueForm<decimal> Number = new(
        "a number such as 10", json => json.GetDecimal(), WriteNumber);

    public static readonly ValueForm<Price> Amount = new(
        "dollars such as 0.50, with at most four decimals",
        json => json.GetDecimal(),
        (json, price) => WriteNumber(json, price.Dollars));

    public static readonly ValueForm<TimeOnly> Time = new(
        "a time such as \"09:30:00\"",
        json => TimeOnly.ParseExact(json.GetString()!, ["H:mm", "H:mm:ss.FFFFFFF"], CultureInfo.InvariantCulture),
        WriteTime);

    public static readonly ValueForm<TimeSpan> Length = new(
        "a length under a day, such as \"00:05:00\", or a number of seconds",
        ReadLength,
        (json, length) => WriteTime(json, TimeOnly.FromTimeSpan(length)));

    public static readonly ValueForm<IReadOnlyList<DateOnly>> Dates = ListOf<DateOnly>(
        "a list of dates such as \"2012-10-29\"",
        json => DateOnly.ParseExact(json.GetString()!, "O", CultureInfo.InvariantCulture),
        (json, date) => json.WriteStringValue(date.ToString("O", CultureInfo.InvariantCulture)));

    public static readonly ValueForm<IReadOnlyList<PriceTier>> Tiers = ListOf<PriceTier>(
        "a list such as [{\"up_to\": 25, \"percent\": 10}, {\"up_to\": null, \"percent\": 5}]", ReadTier, WriteTier);

    public static readonly ValueForm<PriceRule> Rule = new(
        $"one of {string.Join(", ", PriceRule.Named.Select(named => named.Name))}, or a list of steps from "
        + $"{string.Join(", ", Vocabulary.Words<PriceStep>())} that ends in one of the last two",
        ReadRule,
        (json, rule) => json.WriteStringValue(rule.ToString()));

    public static ValueForm<T?> OrNull<T>(this ValueForm<T> form)
        where T : struct => new(
            form.Expected + ", or null",
            json => json.ValueKind == JsonValueKind.Null ? null : form.Read(json),
            (json, value) =>
            {
                if (value is { } given)
                {
                    form.Write(json, given);
                }
                else
                {
                    json.WriteNullValue();
                }
            });

    private static ValueForm<IReadOnlyList<T>> ListOf<T>(
        string expected, Func<JsonElement, T> read, Action<Utf8JsonWriter, T> write) => new(
        expected,
        json => [.. json.EnumerateArray().Select(read)],
        (json, items) =>
        {
            json.WriteStartArray();
            foreach (var item in items)
            {
                write(json, item);
            }

            json.WriteEndArray();
        });

    // "5:00" could be five minutes or five hours, so a length gives all three parts.
    private static TimeSpan ReadLength(JsonElement json) => json.ValueKind == JsonValueKind.Number
        ? new((long)(json.GetDecimal() * TimeSpan.TicksPerSecond))
        : TimeOnly.ParseExact(json.GetString()!, "H:mm:ss.FFFFFFF", CultureInfo.InvariantCulture).ToTimeSpan();

    private static PriceRule ReadRule(JsonElement json) => PriceRule.Parse(json.ValueKind == JsonValueKind.Array
        ? string.Join(',', json.EnumerateArray().Select(step => step.GetString() ?? "null"))
        : json.GetString()!);

    private static PriceTier ReadTier(JsonElement json)
    {
        var hasEnd = json.TryGetProperty("up_to", out var end);
        return json.TryGetProperty("percent", out var percent) && json.GetPropertyCount() == (hasEnd ? 2 : 1)
            ? new(hasEnd ? Amount.OrNull().Read(end) : null, percent.GetDecimal())
            : throw new FormatException("A tier has a percent, and may have an up_to.");
    }

    private static void WriteTier(Utf8JsonWriter json, PriceTier tier)
    {
        json.WriteStartObject();
        json.WritePropertyName("up_to");
        Amount.OrNull().Write(json, tier.UpTo);
        json.WritePropertyName("percent");
        WriteNumber(json, tier.Percent);
        json.WriteEndObject();
    }

    private static void WriteTime(Utf8JsonWriter json, TimeOnly time) =>
        json.WriteStringValue(time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture));

    private static void WriteNumber(Utf8JsonWriter json, decimal number) =>
        json.WriteNumberValue(
            decimal.Parse(number.ToString("0.####", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
}
