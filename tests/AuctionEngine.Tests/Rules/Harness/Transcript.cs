using System.Text;
using System.Text.Json;

namespace AuctionEngine.Tests;

/// <summary>Plays a test's commands, and checks the events that the test shows after each.</summary>
/// <remarks>
/// A row is an optional date and time, which move the clock, and then a command (see
/// <see cref="TranscriptRow"/>). <c>wait</c> only moves the clock, and <c>skip</c> also ignores
/// what falls due on the way. A line that starts with <c>=></c> is an event of the row above, with
/// the fields of its JSONL that matter. From the row where a kind of event is first named, the test
/// must show every event of that kind; <c>=> no trade</c> names a kind without expecting one.
/// Rejections and faults must always be shown.
/// </remarks>
internal sealed class Transcript
{
    private const string Arrow = "=>";

    private readonly HashSet<string> watched = ["rejected", "fault"];
    private readonly StringBuilder expected = new();
    private readonly StringBuilder actual = new();
    private readonly TestExchange exchange;

    private Transcript(TestExchange exchange) => this.exchange = exchange;

    /// <summary>Checks a transcript that starts at midnight on Friday, 2012-03-23.</summary>
    /// <returns>The exchange, for a test that has more to ask.</returns>
    public static TestExchange Check(string text, Rulebook? rulebook = null, long seed = 0)
    {
        var transcript = new Transcript(new(rulebook, seed));
        var lines = new Queue<string[]>(
            from line in text.Split('\n', StringSplitOptions.TrimEntries)
            where line != "" && !line.StartsWith('#')
            select line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        while (lines.TryDequeue(out var row))
        {
            var shown = new List<string[]>();
            while (lines.TryPeek(out var next) && next[0] == Arrow)
            {
                shown.Add(lines.Dequeue()[1..]);
            }

            transcript.Play(row, shown);
        }

        var (wanted, got) = (transcript.expected.ToString(), transcript.actual.ToString());
        Assert.True(wanted == got, $"The test shows:\n{wanted}\nThe engine gives:\n{got}");
        return transcript.exchange;
    }

    /// <summary>The fields of each event's JSONL, with the date apart and times as a clock shows them.</summary>
    private static IEnumerable<Dictionary<string, string>> FieldsOf(IEnumerable<IExchangeEvent> events)
    {
        using var stream = new MemoryStream();
        using (var writer = new JsonlEventWriter(stream))
        {
            events.ToList().ForEach(e => e.SendTo(writer));
        }

        var jsonl = Encoding.UTF8.GetString(stream.ToArray());
        foreach (var line in jsonl.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            using var document = JsonDocument.Parse(line);
            var fields = document.RootElement.EnumerateObject().ToDictionary(field => field.Name, TextOf);
            fields["date"] = document.RootElement.GetProperty("time").GetString()![..10];
            yield return fields;
        }
    }

    private static string TextOf(JsonProperty field)
    {
        if (field.Value.ValueKind != JsonValueKind.String)
        {
            return field.Value.GetRawText();
        }

        var text = field.Value.GetString()!;
        return field.Name is "time" or "scheduled_time" ? text[11..29].TrimEnd('0').TrimEnd('.') : text;
    }

    private void Play(string[] row, List<string[]> shown)
    {
        watched.UnionWith(shown.Select(words => words[0] == "no" ? words[1] : words[0]));
        shown.RemoveAll(words => words[0] == "no");
        expected.AppendJoin(' ', row).AppendLine();
        shown.ForEach(words => expected.AppendJoin(' ', ["  " + Arrow, .. words]).AppendLine());

        actual.AppendJoin(' ', row).AppendLine();
        var events = FieldsOf(Run(row)).Where(fields => watched.Contains(fields["event"]));
        foreach (var (index, fields) in events.Index())
        {
            var isShown = index < shown.Count && shown[index][0] == fields["event"];
            var names = isShown ? shown[index].Skip(1).Select(word => word.Split('=')[0]) : fields.Keys;
            var values = names.Select(name => $"{name}={fields.GetValueOrDefault(name)}");
            actual.AppendJoin(' ', ["  " + Arrow, fields["event"], .. values]).AppendLine();
        }
    }

    private List<IExchangeEvent> Run(string[] row)
    {
        var before = exchange.Events.Count;
        var time = row.TakeWhile(word => char.IsAsciiDigit(word[0])).ToArray();
        if (time.Length > 0)
        {
            exchange.At(string.Join(' ', time));
        }

        var command = row[time.Length..];
        if (command is not (["wait"] or ["skip"]))
        {
            exchange.Send(TranscriptRow.Read(command));
        }

        return command is ["skip"] ? [] : [.. exchange.Events.Skip(before)];
    }
}
