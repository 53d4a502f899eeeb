using System.Text;
using System.Text.Json;

namespace AuctionEngine.Scenarios.Tests;

public class WriterTests
{
    private static readonly MarketTime Morning = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));

    [Fact]
    public void A_written_scenario_plays_to_the_same_events()
    {
        Assert.All(Enumerable.Range(1, 60).Select(RandomScenario.Mixed), day =>
        {
            using var reader = ScenarioReader.FromText(ScenarioWriter.ToText(day.Commands, day.Seed, day.Rulebook));
            Assert.Equal(Jsonl(day.Commands, day.Rulebook, day.Seed), Jsonl(reader.ReadAll().Select(command => command with { Line = 0 }), reader.Rulebook, reader.Seed!.Value));
        });
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(AuctionKind.Close, true)]
    public void A_trade_with_a_name_to_escape_differs_from_a_plain_one_only_there(AuctionKind? auction, bool directed)
    {
        var trade = new Trade
        {
            Time = Morning,
            Symbol = "A",
            TradeId = long.MaxValue,
            Price = Price.MaxValue,
            Quantity = long.MaxValue,
            BuyId = "b1",
            SellId = "s1",
            BuyMember = "",
            SellMember = "M_",
            Auction = auction,
            Directed = directed,
        };

        var escaped = Line(trade with { SellMember = "M\"" });

        Assert.Equal(Line(trade).Replace("M_", "M\\\"", StringComparison.Ordinal), escaped);

        static string Line(Trade trade)
        {
            using var stream = new MemoryStream();
            using var writer = new JsonlEventWriter(stream);
            writer.On(trade);
            writer.Flush();
            return Encoding.UTF8.GetString(stream.ToArray());
        }
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-A1", "'-A1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("'=1", "''=1")]
    [InlineData("=\"a\",b", "\"'=\"\"a\"\",b\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("#1", "#1")]
    public void An_id_stays_text_in_a_spreadsheet_and_reads_back_the_same(string id, string cell)
    {
        Command[] commands = [Command.List(Morning, "A", 10m), Command.New(Morning, "A", id, Side.Buy, OrderType.Limit, 100, 10m) with { Member = id }];

        Assert.Contains($",A,{cell},{cell},buy,", ScenarioWriter.ToText(commands), StringComparison.Ordinal);
        Assert.Contains($",A,{cell},{cell},buy,", Play(commands, stream => new CsvEventWriter(stream)), StringComparison.Ordinal);
        Assert.Equal(commands, Files.Commands(ScenarioWriter.ToText(commands)));
    }

    [Theory]
    [InlineData("two\nlines, and, commas")]
    [InlineData("\u001b[2J\u009b\u202e")]
    [InlineData(" \"quoted\" \\ é 😀 ")]
    public void A_note_reads_back_the_same_and_never_reaches_a_terminal_raw(string note)
    {
        Command[] commands = [Command.List(Morning, "A", 10m), new() { Time = Morning, Action = CommandAction.Halt, Symbol = "A", Note = note }];
        string[] outputs = [Jsonl(commands), Play(commands, stream => new CsvEventWriter(stream)), Play(commands, stream => new TextEventWriter(stream)), ScenarioWriter.ToText(commands)];

        Assert.Equal(commands, Files.Commands(outputs[^1]));
        Assert.Equal(note, JsonElement.Parse(outputs[0].Split('\n')[1]).GetProperty("note").GetString());
        Assert.All(outputs, output => Assert.DoesNotContain(output, character => character != '\n' && SafeText.IsControl(character)));
    }

    [Fact]
    public void An_event_is_one_line_of_json_with_exact_prices_and_nulls()
    {
        Command[] commands = [Command.List(Morning, "A", 10.005m), Command.New(Morning, "A", "b", Side.Buy, OrderType.Moc, 100), Command.Advance(Morning + TimeSpan.FromHours(6))];

        var lines = Jsonl(commands).Split('\n');

        Assert.Equal("""{"time":"2012-03-23T10:00:00.000000000-04:00","event":"accepted","symbol":"A","id":"b","member":"","side":"buy","type":"moc","tif":null,"qty":100,"price":null}""", lines[1]);
        Assert.Contains("""{"time":"2012-03-23T16:00:00.000000000-04:00","event":"official","symbol":"A","kind":"close","price":10.005,"source":"fallback"}""", lines);
    }

    [Fact]
    public void The_manual_lists_every_field_of_every_kind_of_event()
    {
        var rows = File.ReadLines(Repository.PathOf("docs/events.md")).Where(line => line.StartsWith("| `", StringComparison.Ordinal)).ToList();
        var kinds = typeof(Exchange).Assembly.GetTypes().Where(type => type.IsValueType && type.IsAssignableTo(typeof(IExchangeEvent))).ToList();

        Assert.Equal(Enum.GetValues<EventKind>().Length, kinds.Count);
        Assert.All(kinds, kind =>
        {
            using var stream = new MemoryStream();
            using (var writer = new JsonlEventWriter(stream))
            {
                var blank = (IExchangeEvent)Activator.CreateInstance(kind)!;
                kind.GetProperty("Symbol")!.SetValue(blank, "A");
                blank.SendTo(writer);
            }

            var fields = JsonElement.Parse(stream.ToArray()).EnumerateObject().ToList();
            var row = rows.First(row => row.StartsWith($"| `{fields[0].Value}` |", StringComparison.Ordinal));
            Assert.All(fields.Skip(2), field => Assert.Contains($"`{field.Name}`", row, StringComparison.Ordinal));
        });
    }

    private static string Jsonl(IEnumerable<Command> commands, Rulebook? rulebook = null, long seed = 0) => Play(commands, stream => new JsonlEventWriter(stream), rulebook, seed);

    private static string Play(IEnumerable<Command> commands, Func<Stream, EventWriter> open, Rulebook? rulebook = null, long seed = 0)
    {
        using var stream = new MemoryStream();
        using (var writer = open(stream))
        {
            var exchange = new Exchange(writer, rulebook, seed);
            commands.ToList().ForEach(command => exchange.Apply(command));
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
