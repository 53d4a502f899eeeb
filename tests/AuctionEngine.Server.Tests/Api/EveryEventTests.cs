using System.Text.Json;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using Google.Protobuf;

namespace AuctionEngine.Server.Tests.Api;

/// <summary>Takes every kind of event, with every value of its enums, through every form that it has.</summary>
public sealed class EveryEventTests
{
    // The fields that the library's types have, and JSONL and CSV do not.
    private static readonly string[] Unwritten =
    [
        "OrderAccepted.WorkingPrice", "OrderRouted.Side", "RouteFilled.OpenQuantity",
        "Trade.Aggressor", "Trade.BuyOpenQuantity", "Trade.SellOpenQuantity",
    ];

    public static TheoryData<EventKind> Kinds => [.. Enum.GetValues<EventKind>()];

    public static TheoryData<EventKind> KindsOfRelease1 =>
        [.. Enum.GetValues<EventKind>().Where(kind => kind.Describe().Since == Edition.First)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_is_stored_and_read_back(EventKind kind) => Assert.All(EventSamples.All(kind), e =>
    {
        var bytes = new ByteWriter();
        e.SendTo(new EventEncoder(bytes));
        Assert.Equal(AsTold(e), ReadAll(bytes));
    });

    [Theory]
    [MemberData(nameof(KindsOfRelease1))]
    public void What_release_1_stored_is_read_whole(EventKind kind) => Assert.All(EventSamples.All(kind), e =>
    {
        var (old, again) = (new ByteWriter(), new ByteWriter());
        e.SendTo(new Format1Encoder(old));
        foreach (var read in ReadAll(old))
        {
            if (read is Fill fill)
            {
                new EventEncoder(again).On(fill);
            }
            else
            {
                read.SendTo(new EventEncoder(again));
            }
        }

        Assert.NotEqual(0, old.Length);
        Assert.Equal(old.Written, again.Written);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_field_has_its_own_place_in_jsonl_and_an_enum_its_word(EventKind kind)
    {
        var full = Json(EventSamples.Full(kind));
        Assert.Equal(kind.Word(), full["event"]);
        foreach (var (property, e) in EventSamples.Variants(kind))
        {
            var changed = Json(e).Except(full).ToList();
            Assert.Equal(Unwritten.Contains($"{e.GetType().Name}.{property.Name}") ? 0 : 1, changed.Count);
            if (changed is [var field] && property.GetValue(e) is Enum value)
            {
                Assert.Equal(JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}"), field.Value);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Its_csv_says_what_its_jsonl_does(EventKind kind) => Assert.All(EventSamples.All(kind), e =>
    {
        var lines = Lines(e, stream => new CsvEventWriter(stream));
        var cells = lines[0].Split(',').Zip(lines[1].Split(','), KeyValuePair.Create);
        Assert.Equal(
            Json(e).Where(field => field.Value != "").ToDictionary(),
            cells.Where(cell => cell.Value != "").ToDictionary());
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_reaches_its_audience_and_nobody_else(EventKind kind)
    {
        var (feed, reports, desk) = (new FeedLog("run", () => default), new ReportLog("run"), new DeskLog("run"));
        using var publisher = new Publisher(feed, new FeedEncoder(), reports, desk, new(Rulebook.Bats2011), new());
        var e = EventSamples.Full(kind);
        e.SendTo(publisher);

        var audience = kind.Describe().Audience;
        Assert.Equal(audience.HasFlag(Audience.Public), feed.Written == 1);
        Assert.Equal(audience.HasFlag(Audience.Desk), desk.Written == 1);
        Assert.Equal(
            audience.HasFlag(Audience.Member),
            AsTold(e).All(told => told is IReport report && reports.Find(report.Member)?.Written == 1));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Its_audience_gets_it_whole_in_the_protos(EventKind kind)
    {
        var audience = kind.Describe().Audience;
        var events = EventSamples.All(kind).ToList();
        if (audience.HasFlag(Audience.Public))
        {
            Assert.All(
                events,
                e => Assert.Equal(e, V1.FeedMessage.Parser.ParseFrom(FeedMessages.From(e).ToByteArray()).ToEvent()));
        }

        if (audience.HasFlag(Audience.Member))
        {
            Assert.All(events.SelectMany(AsTold), AssertReported);
        }

        if (audience.HasFlag(Audience.Desk))
        {
            // No message for the desk is turned back into an event, so each variant must at least make another.
            var alerts = events.Select(e => DeskViews.Alert(new(1, e.Time, "", null, e))).ToList();
            Assert.Equal(events.Count, alerts.OfType<V1.Alert>().Distinct().Count());
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_manual_lists_its_fields(EventKind kind)
    {
        var row = File.ReadLines(Repository.PathOf("docs/events.md")).First(
            line => line.StartsWith($"| `{kind.Word()}` | `", StringComparison.Ordinal));
        var fields = Json(EventSamples.Full(kind)).Keys.Except(["time", "event", "symbol"]);
        Assert.Equal(string.Join(", ", fields.Select(field => $"`{field}`")), row.Split('|')[2].Trim());
    }

    private static void AssertReported(IExchangeEvent e)
    {
        var report = V1.Report.Parser.ParseFrom(Reports.From(e)!.ToByteArray());
        if (e is not Fill fill)
        {
            // A line is of a file, which a member never sees.
            Assert.Equal(e is CommandRejected rejected ? rejected with { Line = null } : e, report.ToEvent());
            return;
        }

        Assert.Equal(
            (fill.Id.ToString(), fill.Member, fill.IsBuy),
            (report.Id, report.Member, report.Fill.Side == V1.Side.Buy));
        Assert.Equal(
            (fill.TradeId, fill.Quantity, fill.OpenQuantity),
            (report.Fill.TradeId, report.Fill.Qty, report.Fill.OpenQty));
        Assert.Equal((fill.Price, fill.Directed), (Price.Parse(report.Fill.Price), report.Fill.Directed));
        Assert.Equal(fill.Auction?.ToString() ?? "Unspecified", report.Fill.Auction.ToString());
    }

    /// <summary>An event as a server keeps and tells it, where a trade is its two fills.</summary>
    private static IExchangeEvent[] AsTold(IExchangeEvent e) =>
        e is Trade trade ? [Fill.Of(trade, isBuy: true), Fill.Of(trade, isBuy: false)] : [e];

    private static List<IExchangeEvent> ReadAll(ByteWriter stored)
    {
        var events = new List<IExchangeEvent>();
        for (var bytes = new ByteReader(stored.Written.ToArray()); !bytes.AtEnd;)
        {
            events.Add(EventDecoder.Read(ref bytes));
        }

        return events;
    }

    /// <summary>The fields of an event's JSONL as text, with nothing for null.</summary>
    private static Dictionary<string, string> Json(IExchangeEvent e)
    {
        using var line = JsonDocument.Parse(Lines(e, stream => new JsonlEventWriter(stream)).Single());
        return line.RootElement.EnumerateObject().ToDictionary(
            field => field.Name,
            field => field.Value.ValueKind == JsonValueKind.Null ? "" : field.Value.GetRawText().Trim('"'));
    }

    private static string[] Lines(IExchangeEvent e, Func<Stream, EventWriter> makeWriter)
    {
        var output = new Transcript();
        using (var writer = makeWriter(output))
        {
            e.SendTo(writer);
        }

        return output.Lines;
    }
}
