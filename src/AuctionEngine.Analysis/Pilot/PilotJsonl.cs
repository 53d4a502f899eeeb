using System.Globalization;
using System.Text.Json;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Pilot;

/// <summary>The pilot report as one JSON object for each series and day.</summary>
internal static class PilotJsonl
{
    public static void Write(IEnumerable<SeriesDay> days, Stream output)
    {
        foreach (var day in days)
        {
            using (var json = new Utf8JsonWriter(output))
            {
                json.WriteStartObject();
                json.WriteString("date", day.Date.Iso());
                json.WriteString("symbol", day.Symbol);
                foreach (var (name, flow) in new[] { ("directed", day.Directed), ("other", day.Other) })
                {
                    json.WriteStartObject(name);
                    Array.ForEach(PilotFigures.OfFlow, figure => Write(json, figure.Name, figure.Of(flow)));
                    json.WriteEndObject();
                }

                Array.ForEach(PilotFigures.OfMarket, figure => Write(json, figure.Name, figure.Of(day)));
                WriteAlerts(json, day);
                json.WriteEndObject();
            }

            output.Write("\n"u8);
        }
    }

    private static void WriteAlerts(Utf8JsonWriter json, SeriesDay day)
    {
        json.WriteStartArray("alerts");
        foreach (var (marketMaker, sender, count, shortestLead) in day.AlertsByPair)
        {
            json.WriteStartObject();
            json.WriteString("market_maker", marketMaker);
            json.WriteString("member", sender);
            json.WriteNumber("count", count);
            Write(json, "shortest_lead_seconds", PilotFigures.Seconds(shortestLead));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    // A decimal keeps the trailing zeros of its arithmetic, which would make equal figures read differently.
    private static void Write(Utf8JsonWriter json, string name, decimal? value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value?.ToString("0.#######", CultureInfo.InvariantCulture) ?? "null");
    }
}
