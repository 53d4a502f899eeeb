using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace AuctionEngine.Server.Hosting;

/// <summary>
/// Makes a line of the log: a JSON object with time, level, source, message, and then the message's own fields.
/// </summary>
internal sealed class JsonLogFormatter(LogOutput output) : ConsoleFormatter(FormatName)
{
    public const string FormatName = "auction-engine";

    private static readonly string[] Reserved = ["time", "level", "source", "message", "error"];
    private static readonly JsonWriterOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var line = Format(logEntry);
        if (output.TryReserve())
        {
            textWriter.Write(line);
        }
    }

    private static string Format<TState>(in LogEntry<TState> entry)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line, Readable))
        {
            json.WriteStartObject();
            json.WriteString("time", DateTime.UtcNow);
            json.WriteString("level", entry.LogLevel.Word());
            json.WriteString("source", entry.Category);
            json.WriteString("message", entry.Formatter(entry.State, entry.Exception));
            foreach (var (key, value) in entry.State as IEnumerable<KeyValuePair<string, object?>> ?? [])
            {
                if (JsonNamingPolicy.SnakeCaseLower.ConvertName(key) is [not '{', ..] name && !Reserved.Contains(name))
                {
                    WriteField(json, name, value);
                }
            }

            if (entry.Exception is { } exception)
            {
                json.WriteString("error", $"{exception.GetType().Name}: {exception.Message}");
            }

            json.WriteEndObject();
        }

        line.Write("\n"u8);
        return Encoding.UTF8.GetString(line.WrittenSpan);
    }

    private static void WriteField(Utf8JsonWriter json, string name, object? value)
    {
        if (value is int or long or uint or ulong)
        {
            json.WriteNumber(name, Convert.ToDecimal(value, CultureInfo.InvariantCulture));
        }
        else
        {
            json.WriteString(name, Convert.ToString(value, CultureInfo.InvariantCulture));
        }
    }
}
