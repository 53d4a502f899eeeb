using System.Text;
using System.Text.Json;

namespace AuctionEngine.Scenarios;

/// <summary>A note that a cell could not hold as it is, such as one with a line break, is written as an apostrophe and a JSON string.</summary>
internal static class NoteText
{
    public static string Encode(string note) =>
        note.Length > 0 && !note.StartsWith("'\"", StringComparison.Ordinal) && note.Trim() == note && SafeText.ForTerminal(note) == note
            ? note
            : $"'\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(note))}\"";

    public static string Decode(ReadOnlySpan<byte> cell) => (cell.StartsWith("'\""u8) ? FromJson(cell[1..]) : null) ?? Encoding.UTF8.GetString(SafeText.Unguard(cell));

    private static string? FromJson(ReadOnlySpan<byte> text)
    {
        try
        {
            var json = new Utf8JsonReader(text);
            return json.Read() && json.BytesConsumed == text.Length ? json.GetString() : null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            // Then it is a person's note that happens to start that way.
            return null;
        }
    }
}
