using System.Text;
using System.Text.Json;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Model.Tests;

/// <summary>Events as short lines with the fields of their JSONL, such as <c>trade price=10.02 qty=100</c>.</summary>
internal static class EventText
{
    public static List<Dictionary<string, string>> Fields(IEnumerable<IExchangeEvent> events)
    {
        using var stream = new MemoryStream();
        using (var writer = new JsonlEventWriter(stream))
        {
            events.ToList().ForEach(e => e.SendTo(writer));
        }

        return [.. Encoding.UTF8.GetString(stream.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Fields)];
    }

    public static Dictionary<string, string> Fields(string json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.EnumerateObject().ToDictionary(field => field.Name, field => field.Value.ValueKind switch
        {
            JsonValueKind.String => field.Value.GetString()!,
            _ => field.Value.GetRawText(),
        });
    }

    /// <summary>Every event with every field that has a value, its message aside. An update that repeats the one before it is left out.</summary>
    public static string Snapshot(IEnumerable<IExchangeEvent> events) => string.Join('\n', Fields(WithoutRepeats(events)).Select(fields =>
        $"{fields["time"][11..29].TrimEnd('0').TrimEnd('.')} {Line(fields, fields.Keys.Except(["time", "event", "symbol", "message"]).Where(name => fields[name] is not ("null" or "")))}"));

    /// <summary>Checks all events of the kinds that the lines name, in order, on the fields that each line gives.</summary>
    public static void AssertMatch(IReadOnlyList<string> expected, IEnumerable<IExchangeEvent> events)
    {
        var words = expected.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();
        var actual = Fields(WithoutRepeats(events)).Where(fields => words.Any(line => line[0] == fields["event"])).Select((fields, index) =>
        {
            fields["time"] = fields["time"][11..19];
            return Line(fields, words.ElementAtOrDefault(index)?.Skip(1).Select(word => word.Split('=')[0]) ?? fields.Keys);
        });
        Assert.Equal(string.Join('\n', words.Select(line => string.Join(' ', line))), string.Join('\n', actual));
    }

    private static string Line(Dictionary<string, string> fields, IEnumerable<string> names) =>
        string.Join(' ', names.Select(name => $"{name}={fields.GetValueOrDefault(name)}").Prepend(fields["event"]));

    private static IEnumerable<IExchangeEvent> WithoutRepeats(IEnumerable<IExchangeEvent> events)
    {
        AuctionUpdate? last = null;
        foreach (var e in events)
        {
            if (e is not AuctionUpdate update)
            {
                yield return e;
            }
            else if (last != (last = update with { Time = default }))
            {
                yield return e;
            }
        }
    }
}
