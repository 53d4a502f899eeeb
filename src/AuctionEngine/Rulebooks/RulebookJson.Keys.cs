using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

internal static partial class RulebookJson
{
    private sealed record Key(string Name, string Expected, Func<Rulebook, JsonElement, Rulebook> Read, Action<Utf8JsonWriter, Rulebook> Write);

    /// <summary>A key for each property of <see cref="Rulebook"/>, named after it.</summary>
    private static class Keys
    {
        public static readonly Key[] All =
        [
            Text(rules => rules.Name, (rules, value) => rules with { Name = value }),
            Time(rules => rules.DayStart, (rules, value) => rules with { DayStart = value }),
            Time(rules => rules.OpeningCutoff, (rules, value) => rules with { OpeningCutoff = value }),
            Time(rules => rules.Open, (rules, value) => rules with { Open = value }),
            Time(rules => rules.ClosingCutoff, (rules, value) => rules with { ClosingCutoff = value }),
            Time(rules => rules.Close, (rules, value) => rules with { Close = value }),
            Time(rules => rules.DayEnd, (rules, value) => rules with { DayEnd = value }),
            Length(rules => rules.EarlyCloseShift, (rules, value) => rules with { EarlyCloseShift = value }),
            Dates(rules => rules.Closures, (rules, value) => rules with { Closures = value }),
            Length(rules => rules.UpdateInterval, (rules, value) => rules with { UpdateInterval = value }),
            Length(rules => rules.OwnLastSaleAge, (rules, value) => rules with { OwnLastSaleAge = value }),
            Percent(rules => rules.CollarPercent, (rules, value) => rules with { CollarPercent = value }),
            OptionalPercent(rules => rules.WidestReferenceRangePercent, (rules, value) => rules with { WidestReferenceRangePercent = value }),
            Length(rules => rules.HaltQuoteOnlyPeriod, (rules, value) => rules with { HaltQuoteOnlyPeriod = value }),
            Length(rules => rules.IpoQuoteOnlyPeriod, (rules, value) => rules with { IpoQuoteOnlyPeriod = value }),
            Length(rules => rules.IpoRandomPeriod, (rules, value) => rules with { IpoRandomPeriod = value }),
            Length(rules => rules.Extension, (rules, value) => rules with { Extension = value }),
            Length(rules => rules.HaltPriceMoveExtension, (rules, value) => rules with { HaltPriceMoveExtension = value }),
            Count(rules => rules.MaxAutomaticExtensions, (rules, value) => rules with { MaxAutomaticExtensions = value }),
            Length(rules => rules.PriceMoveWindow, (rules, value) => rules with { PriceMoveWindow = value }),
            Percent(rules => rules.PriceMovePercent, (rules, value) => rules with { PriceMovePercent = value }),
            Amount(rules => rules.PriceMoveMinimum, (rules, value) => rules with { PriceMoveMinimum = value }),
            Percent(rules => rules.MarketBandPercent, (rules, value) => rules with { MarketBandPercent = value }),
            Amount(rules => rules.MarketBandMinimum, (rules, value) => rules with { MarketBandMinimum = value }),
            Percent(rules => rules.ShortSaleTriggerPercent, (rules, value) => rules with { ShortSaleTriggerPercent = value }),
            Switch(rules => rules.HaltBarsAuctionOrders, (rules, value) => rules with { HaltBarsAuctionOrders = value }),
            Switch(rules => rules.OnOpenOrdersJoinIpo, (rules, value) => rules with { OnOpenOrdersJoinIpo = value }),
            Switch(rules => rules.HideQuoteOnlyImbalance, (rules, value) => rules with { HideQuoteOnlyImbalance = value }),
            Time(rules => rules.OptionOpen, (rules, value) => rules with { OptionOpen = value }),
            Time(rules => rules.OptionClose, (rules, value) => rules with { OptionClose = value }),
            Length(rules => rules.ExposureTime, (rules, value) => rules with { ExposureTime = value }),
            Length(rules => rules.AlertLeadTime, (rules, value) => rules with { AlertLeadTime = value }),
        ];

        private const string TimeFormat = "HH:mm:ss.FFFFFFF";
        private const string DateFormat = "yyyy-MM-dd";

        private static Key Text(Func<Rulebook, string> get, Func<Rulebook, string, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "text", (rules, json) => set(rules, json.GetString()!), (json, rules) => json.WriteStringValue(get(rules)));

        private static Key Time(Func<Rulebook, TimeOnly> get, Func<Rulebook, TimeOnly, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "a time such as \"09:30:00\"", (rules, json) => set(rules, ReadTime(json)), (json, rules) => WriteTime(json, get(rules)));

        private static Key Length(Func<Rulebook, TimeSpan> get, Func<Rulebook, TimeSpan, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "a length under a day, such as \"00:05:00\", or a number of seconds", (rules, json) => set(rules, ReadLength(json)), (json, rules) => WriteTime(json, TimeOnly.FromTimeSpan(get(rules))));

        private static Key Dates(Func<Rulebook, IReadOnlyList<DateOnly>> get, Func<Rulebook, IReadOnlyList<DateOnly>, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "a list of dates such as \"2012-10-29\"", (rules, json) => set(rules, [.. json.EnumerateArray().Select(ReadDate)]), (json, rules) => WriteDates(json, get(rules)));

        private static Key Percent(Func<Rulebook, decimal> get, Func<Rulebook, decimal, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "a number such as 10", (rules, json) => set(rules, json.GetDecimal()), (json, rules) => WriteNumber(json, get(rules)));

        private static Key OptionalPercent(Func<Rulebook, decimal?> get, Func<Rulebook, decimal?, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "a number such as 10, or null", (rules, json) => set(rules, json.ValueKind == JsonValueKind.Null ? null : json.GetDecimal()), (json, rules) => WriteNumber(json, get(rules)));

        private static Key Count(Func<Rulebook, int> get, Func<Rulebook, int, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "a whole number", (rules, json) => set(rules, json.GetInt32()), (json, rules) => json.WriteNumberValue(get(rules)));

        private static Key Amount(Func<Rulebook, Price> get, Func<Rulebook, Price, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "dollars such as 0.50, with at most four decimals", (rules, json) => set(rules, json.GetDecimal()), (json, rules) => WriteNumber(json, get(rules).Dollars));

        private static Key Switch(Func<Rulebook, bool> get, Func<Rulebook, bool, Rulebook> set, [CallerArgumentExpression(nameof(get))] string property = "") =>
            new(KeyOf(property), "true or false", (rules, json) => set(rules, json.GetBoolean()), (json, rules) => json.WriteBooleanValue(get(rules)));

        private static TimeOnly ReadTime(JsonElement json) => TimeOnly.ParseExact(json.GetString()!, ["H:mm", "H:mm:ss.FFFFFFF"], CultureInfo.InvariantCulture);

        // "5:00" could be five minutes or five hours, so a length gives all three parts.
        private static TimeSpan ReadLength(JsonElement json) => json.ValueKind == JsonValueKind.Number
            ? new((long)(json.GetDecimal() * TimeSpan.TicksPerSecond))
            : TimeOnly.ParseExact(json.GetString()!, "H:mm:ss.FFFFFFF", CultureInfo.InvariantCulture).ToTimeSpan();

        private static DateOnly ReadDate(JsonElement json) => DateOnly.ParseExact(json.GetString()!, DateFormat, CultureInfo.InvariantCulture);

        private static void WriteTime(Utf8JsonWriter json, TimeOnly time) => json.WriteStringValue(time.ToString(TimeFormat, CultureInfo.InvariantCulture));

        private static void WriteNumber(Utf8JsonWriter json, decimal? number) => json.WriteRawValue(number?.ToString("0.####", CultureInfo.InvariantCulture) ?? "null");

        private static void WriteDates(Utf8JsonWriter json, IReadOnlyList<DateOnly> dates)
        {
            json.WriteStartArray();
            foreach (var date in dates)
            {
                json.WriteStringValue(date.ToString(DateFormat, CultureInfo.InvariantCulture));
            }

            json.WriteEndArray();
        }
    }
}
