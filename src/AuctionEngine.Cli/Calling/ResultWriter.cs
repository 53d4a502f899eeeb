using System.Globalization;
using System.Text.Json.Nodes;
using AuctionEngine.Client;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Google.Protobuf;

namespace AuctionEngine.Cli;

/// <summary>Writes what a server says, as text or JSONL. An event comes out just as <c>run</c> writes it.</summary>
internal sealed class ResultWriter(Terminal terminal, string format)
{
    private static readonly JsonFormatter ApiJson = new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true).WithFormatDefaultValues(true));

    private readonly EventWriter events = format == "jsonl" ? new JsonlEventWriter(terminal.Output) : new TextEventWriter(terminal.Output);

    public bool IsJsonl => events is JsonlEventWriter;

    public static string Clock(Google.Protobuf.WellKnownTypes.Timestamp time) => time.ToCore().Stamp();

    /// <summary>One of the API's enum values in the words of files, or nothing if it is unspecified.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => value.Equals(default(T)) ? "" : value.Word();

    public void Flush() => events.Flush();

    /// <summary>Ends a batch of a stream. A heartbeat writes nothing, and is the time to notice that <c>head</c> has gone.</summary>
    public void EndBatch()
    {
        Flush();
        StandardOutput.ThrowIfClosed(terminal.Output);
    }

    public void Feed(V1.FeedMessage message) => Event(message.ToEvent(), message.Seq);

    public void Rejection(CommandRejected rejection) => Event(rejection, 0);

    public void Report(V1.Report report)
    {
        if (report.Fill is not { } fill)
        {
            Event(report.ToEvent(), report.Seq);
            return;
        }

        Line(report.Time, "fill", report.Symbol, new()
        {
            ["id"] = report.Id,
            ["member"] = report.Member,
            ["trade_id"] = fill.TradeId,
            ["side"] = Word(fill.Side),
            ["qty"] = fill.Qty,
            ["price"] = JsonNode.Parse(Price.Parse(fill.Price).ToString()),
            ["open_qty"] = fill.OpenQty,
            ["auction"] = fill.Auction == default ? null : Word(fill.Auction),
            ["directed"] = fill.Directed,
            ["seq"] = IsJsonl ? report.Seq : null,
        });
    }

    /// <summary>A command's answer is its own event. One that has none, such as a quote, is <c>acknowledged</c>.</summary>
    public void Answer(V1.Answer answer, Command command, bool namePartition)
    {
        int? line = command.Line > 0 ? command.Line : null;
        var own = answer.Report?.ToEvent();
        Event(own is CommandRejected rejected ? rejected with { Line = line } : own, 0);
        if (own is CommandRejected first && answer.Symbols is { } tally)
        {
            foreach (var other in tally.Refusals.Skip(1))
            {
                Event(
                    first with
                    {
                        Symbol = other.Symbol,
                        Reason = other.Reason.ToCore(),
                        Message = other.Message,
                        Line = line,
                    },
                    0);
            }
        }

        if (answer.DryRun && !IsJsonl)
        {
            answer.WouldPublish.ToList().ForEach(Feed);
            answer.WouldReport.ToList().ForEach(Report);
        }

        if (own is null || answer.DryRun || namePartition || answer.Symbols is not null)
        {
            var fields = new JsonObject
            {
                ["action"] = command.Action.Word(),
                ["accepted"] = answer.Accepted,
                ["line"] = line,
                ["partition"] = namePartition || IsJsonl ? answer.Partition : null,
                ["warnings"] = answer.DryRun && IsJsonl ? new JsonArray([.. answer.Warnings.Select(warning => JsonValue.Create(warning))]) : null,
            };
            if (answer.Symbols is { } symbols)
            {
                fields["symbols_accepted"] = symbols.Accepted;
                fields["symbols_refused"] = symbols.Refused;
            }

            Line(answer.Time, answer.DryRun ? "dry_run" : "acknowledged", command.Symbol, fields);
        }

        foreach (var warning in answer.Warnings.Where(_ => !IsJsonl))
        {
            Text($"warning: {warning}");
        }

        Flush();
    }

    /// <summary>Adds up the answers of several partitions to a command for all symbols.</summary>
    public void Total(V1.Answer[] answers)
    {
        if (answers.Length > 1 && !IsJsonl && AllSymbols.Merge(answers).Symbols is { } total)
        {
            Text(total.Summary());
        }
    }

    /// <summary>Writes a list: in JSONL each item as the API gives it, and as text a table.</summary>
    public void Table<T>(IReadOnlyList<T> items, string none, params (string Title, bool IsNumber, Func<T, object> Cell)[] columns)
        where T : IMessage
    {
        if (IsJsonl)
        {
            items.ToList().ForEach(item => Json(item));
            return;
        }

        if (items.Count == 0)
        {
            Text(none);
            return;
        }

        var table = new TextTable(string.Concat(columns.Select(column => column.IsNumber ? 'r' : 'l')));
        table.Add([.. columns.Select(column => column.Title)]);
        foreach (var item in items)
        {
            table.Add([.. columns.Select(column => column.Cell(item) is var cell && cell is long number ? TextTable.Number(number) : Convert.ToString(cell, CultureInfo.InvariantCulture)!)]);
        }

        Flush();
        table.WriteTo(terminal.Out, indent: "");
        terminal.Out.Flush();
    }

    public void Json(IMessage message) => Text(JsonNode.Parse(ApiJson.Format(message))!.ToJsonString());

    public void Text(string line)
    {
        Flush();
        terminal.Out.WriteLine(SafeText.ForTerminal(line));
        terminal.Out.Flush();
    }

    /// <summary>Writes something that is no event of the exchange's in the shape of one.</summary>
    public void Line(Google.Protobuf.WellKnownTypes.Timestamp time, string kind, string symbol, JsonObject fields)
    {
        if (!IsJsonl)
        {
            Text($"{Clock(time)}  {symbol,-8} {kind,-12}{string.Concat(fields.Where(field => field.Value is not null).Select(field => $" {field.Key}={field.Value}"))}");
            return;
        }

        fields.Insert(0, "time", time.ToCore().ToString());
        fields.Insert(1, "event", kind);
        fields.Insert(2, "symbol", symbol.Length > 0 ? symbol : null);
        Text(fields.ToJsonString());
    }

    private void Event(IExchangeEvent? e, ulong sequence)
    {
        (events as JsonlEventWriter)?.Sequence = sequence > 0 ? (long)sequence : null;
        e?.SendTo(events);
    }
}
