using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Writes each event as a line of text. The same events give the same bytes on every machine.</summary>
/// <remarks>It holds lines back until it is flushed or disposed. The stream stays the caller's to close.</remarks>
public abstract partial class EventWriter : EventSink, IDisposable
{
    private protected EventWriter(Stream stream)
        : base(takesEveryKind: true) => Output = new(stream);

    private protected OutputBuffer Output { get; }

    /// <summary>Passes the lines so far to the stream.</summary>
    public void Flush() => Output.Flush();

    /// <inheritdoc cref="Flush"/>
    public void Dispose()
    {
        Flush();
        GC.SuppressFinalize(this);
    }

    /// <summary>Puts text of ours at the start of the next line.</summary>
    internal void Prefix(string text) => Output.Write(text);

    private protected abstract void Begin(EventKind kind, MarketTime time, string symbol);

    /// <summary>Starts a field. If it has a value, that is written next, as text or as a bare number.</summary>
    private protected abstract void Open(EventField field, bool hasValue);

    /// <summary>Writes text of ours, which has nothing to escape.</summary>
    private protected abstract void WriteWord(ReadOnlySpan<byte> word);

    private protected abstract void WriteText(ReadOnlySpan<byte> utf8);

    private protected abstract void WriteText(string text);

    private protected abstract void WriteTime(MarketTime time);

    private protected abstract void End();

    private protected void Put(EventField field, MarketTime? time)
    {
        if (Has(field, time.HasValue))
        {
            WriteTime(time.GetValueOrDefault());
        }
    }

    private protected void Put(EventField field, string? text)
    {
        if (Has(field, text is not null))
        {
            WriteText(text!);
        }
    }

    private protected void PutWord<T>(EventField field, T value)
        where T : struct, Enum
    {
        Open(field, true);
        WriteWord(Utf8Words<T>.Of(value));
    }

    // It is not generic, because it would then have to be compiled for each enum at every start.
    private static byte[][] EncodeWords(Type choices) =>
        Array.ConvertAll(Vocabulary.WordsOf(choices), Encoding.UTF8.GetBytes);

    private bool Has(EventField field, bool hasValue)
    {
        Open(field, hasValue);
        return hasValue;
    }

    private protected static class Utf8Words<T>
        where T : struct, Enum
    {
        public static readonly byte[][] All = EncodeWords(typeof(T));

        public static byte[] Of(T value) => All[Unsafe.BitCast<T, byte>(value)];
    }
}
