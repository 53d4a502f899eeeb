using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Writes decoded messages, one JSON object a line.</summary>
internal sealed class JsonLines : IDisposable
{
    private readonly ArrayBufferWriter<byte> line = new();
    private readonly Stream output;

    public JsonLines(Stream output) => (this.output, Json) = (output, new(line, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));

    public Utf8JsonWriter Json { get; }

    public void Begin(string type, long? sequence = null)
    {
        Json.WriteStartObject();
        if (sequence is { } number)
        {
            Json.WriteNumber("seq", number);
        }

        Json.WriteString("type", type);
    }

    public void Time(ulong seconds, ulong nanoseconds) =>
        Json.WriteString("time", string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:D2}:{seconds / 60 % 60:D2}:{seconds % 60:D2}.{nanoseconds:D9}"));

    /// <summary>Writes units of $0.0001 as dollars. Both feeds send 0 for an absent price.</summary>
    public void Price(string name, ulong units)
    {
        Json.WritePropertyName(name);
        Json.WriteRawValue(units == 0 ? "null" : ((decimal)units / AuctionEngine.Price.UnitsPerDollar).ToString("0.00##", CultureInfo.InvariantCulture));
    }

    public void End()
    {
        Json.WriteEndObject();
        Json.Flush();
        line.Write("\n"u8);
        output.Write(line.WrittenSpan);
        line.ResetWrittenCount();
        Json.Reset();
    }

    public void Dispose() => Json.Dispose();
}
