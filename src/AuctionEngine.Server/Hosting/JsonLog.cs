using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Hosting;

/// <summary>Writes the log as one JSON object a line: time, level, source, message, and then the message's own fields.</summary>
/// <remarks>The framework's JSON formatter writes only to the process's console, and a server here need not own its process.</remarks>
internal sealed class JsonLog(TextWriter output) : ILoggerProvider
{
    private static readonly string[] Reserved = ["time", "level", "source", "message", "error"];

    public ILogger CreateLogger(string categoryName) => new Logger(output, categoryName);

    public void Dispose()
    {
        // The writer is the caller's.
    }

    private sealed class Logger(TextWriter output, string source) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            var line = new ArrayBufferWriter<byte>();
            using (var json = new Utf8JsonWriter(line, new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            {
                json.WriteStartObject();
                json.WriteString("time", DateTime.UtcNow);
                json.WriteString("level", logLevel.Word());
                json.WriteString("source", source);
                json.WriteString("message", formatter(state, exception));
                foreach (var (key, value) in state as IEnumerable<KeyValuePair<string, object?>> ?? [])
                {
                    if (JsonNamingPolicy.SnakeCaseLower.ConvertName(key) is [not '{', ..] name && !Reserved.Contains(name))
                    {
                        WriteField(json, name, value);
                    }
                }

                if (exception is not null)
                {
                    json.WriteString("error", $"{exception.GetType().Name}: {exception.Message}");
                }

                json.WriteEndObject();
            }

            lock (output)
            {
                output.WriteLine(Encoding.UTF8.GetString(line.WrittenSpan));
            }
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
}
