using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Writes each event as a line for a person: its time, its symbol, its kind, and each field that has a value.</summary>
internal sealed class TextEventWriter(Stream stream) : EventWriter(stream)
{
    private protected override void Begin(EventKind kind, MarketTime time, string symbol)
    {
        WriteTime(time);
        Output.Write($"  {symbol,-8} {kind.Word(),-12}");
    }

    private protected override void Open(EventField field, bool hasValue) =>
        Output.Write(hasValue ? $" {field.Word()}=" : "");

    private protected override void WriteWord(ReadOnlySpan<byte> word) => Output.Write(word);

    private protected override void WriteText(ReadOnlySpan<byte> utf8) => WriteText(Encoding.UTF8.GetString(utf8));

    private protected override void WriteText(string text) =>
        Output.Write(text.Length == 0 || text.Contains(' ', StringComparison.Ordinal) ? $"\"{SafeText.ForTerminal(text)}\"" : SafeText.ForTerminal(text));

    private protected override void WriteTime(MarketTime time) => Output.Write(time.Stamp());

    private protected override void End() => Output.EndLine();
}
