using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Writes each event as one JSON object on a line, as <c>run --format jsonl</c> does.</summary>
/// <param name="stream">Where the lines go.</param>
public sealed class JsonlEventWriter(Stream stream) : EventWriter(stream)
{
    /// <summary>Each name with its punctuation, padded so that any of them is copied in one move.</summary>
    private const int KeySize = 32;

    /// <summary>More than a trade's fields take, its ids and members aside.</summary>
    private const int TradeRoom = 256;

    private static readonly byte[] Keys = MakeKeys();

    /// <summary>If set, the feed's sequence number, which ends each line as <c>seq</c>.</summary>
    public long? Sequence { get; set; }

    private protected override void Begin(EventKind kind, MarketTime time, string symbol)
    {
        // An auction over a plain list of orders has no time and no symbol.
        Output.Write('{');
        if (time != default)
        {
            Output.Write("\"time\":"u8);
            WriteTime(time);
            Output.Write(',');
        }

        Output.Write("\"event\":"u8);
        WriteWord(Utf8Words<EventKind>.Of(kind));
        if (time != default || !string.IsNullOrEmpty(symbol))
        {
            Put(EventField.Symbol, string.IsNullOrEmpty(symbol) ? null : symbol);
        }
    }

    private protected override void Open(EventField field, bool hasValue)
    {
        var key = Keys.AsSpan((int)field * KeySize, KeySize);
        key.CopyTo(Output.Room(KeySize));
        Output.Length += key[^1] - (hasValue ? "null".Length : 0);
    }

    private protected override void WriteWord(ReadOnlySpan<byte> word)
    {
        var room = Output.Room(word.Length + 2);
        word.CopyTo(room[1..]);
        room[0] = room[word.Length + 1] = (byte)'"';
        Output.Length += word.Length + 2;
    }

    private protected override void WriteText(ReadOnlySpan<byte> utf8)
    {
        var room = Output.Room(utf8.Length + 2);
        for (var at = 0; at < utf8.Length; at++)
        {
            if (!IsPlain(room[at + 1] = utf8[at]))
            {
                WriteEscaped(Encoding.UTF8.GetString(utf8));
                return;
            }
        }

        room[0] = room[utf8.Length + 1] = (byte)'"';
        Output.Length += utf8.Length + 2;
    }

    private protected override void WriteText(string text)
    {
        var room = Output.Room(text.Length + 2);
        for (var at = 0; at < text.Length; at++)
        {
            room[at + 1] = (byte)text[at];
            if (!IsPlain(text[at]))
            {
                WriteEscaped(text);
                return;
            }
        }

        room[0] = room[text.Length + 1] = (byte)'"';
        Output.Length += text.Length + 2;
    }

    private protected override void WriteTime(MarketTime time)
    {
        Output.Write('"');
        Output.Write(time);
        Output.Write('"');
    }

    private protected override void End()
    {
        if (Sequence is { } sequence)
        {
            Output.Write(",\"seq\":"u8);
            Output.Write(sequence);
        }

        Output.Write('}');
        Output.EndLine();
    }

    /// <summary>Writes a trade whose names need no escape in one go, and leaves any other to the usual way.</summary>
    private protected override void WriteTrade(in Trade e)
    {
        var buyId = e.BuyId.Utf8;
        var sellId = e.SellId.Utf8;
        if (!IsPlainId(buyId) || !IsPlainId(sellId) || !IsPlainName(e.BuyMember) || !IsPlainName(e.SellMember))
        {
            base.WriteTrade(e);
            return;
        }

        Begin(EventKind.Trade, e.Time, e.Symbol);
        var line = Output.Room(TradeRoom + buyId.Length + sellId.Length + e.BuyMember.Length + e.SellMember.Length);
        var at = Append(line, 0, ",\"trade_id\":"u8);
        at = Append(line, at, e.TradeId);
        at = Append(line, at, ",\"price\":"u8);
        at += e.Price.Format(line[at..]);
        at = Append(line, at, ",\"qty\":"u8);
        at = Append(line, at, e.Quantity);
        at = Append(line, at, ",\"buy_id\":\""u8);
        at = Append(line, at, buyId);
        at = Append(line, at, "\",\"sell_id\":\""u8);
        at = Append(line, at, sellId);
        at = Append(line, at, "\",\"buy_member\":\""u8);
        at = Append(line, at, e.BuyMember);
        at = Append(line, at, "\",\"sell_member\":\""u8);
        at = Append(line, at, e.SellMember);
        if (e.Auction is { } auction)
        {
            at = Append(line, at, "\",\"auction\":\""u8);
            at = Append(line, at, Utf8Words<AuctionKind>.Of(auction));
            at = Append(line, at, "\",\"directed\":"u8);
        }
        else
        {
            at = Append(line, at, "\",\"auction\":null,\"directed\":"u8);
        }

        Output.Length += e.Directed ? Append(line, at, "true"u8) : Append(line, at, "false"u8);
        End();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Append(Span<byte> line, int at, ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(line[at..]);
        return at + utf8.Length;
    }

    private static int Append(Span<byte> line, int at, long number)
    {
        Utf8Formatter.TryFormat(number, line[at..], out var written);
        return at + written;
    }

    private static int Append(Span<byte> line, int at, string ascii)
    {
        foreach (var character in ascii)
        {
            line[at++] = (byte)character;
        }

        return at;
    }

    private static bool IsPlainId(ReadOnlySpan<byte> id)
    {
        foreach (var character in id)
        {
            if (!IsPlain(character))
            {
                return false;
            }
        }

        return !id.IsEmpty;
    }

    private static bool IsPlainName(string? name)
    {
        foreach (var character in name.AsSpan())
        {
            if (!IsPlain(character))
            {
                return false;
            }
        }

        return name is not null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(int character) => character is >= ' ' and <= '~' and not ('"' or '\\');

    /// <summary>For each field <c>,"name":null</c>, with that text's length in the last byte.</summary>
    private static byte[] MakeKeys()
    {
        var names = Vocabulary.Words<EventField>();
        var keys = new byte[names.Count * KeySize];
        for (var field = 0; field < names.Count; field++)
        {
            var key = keys.AsSpan(field * KeySize, KeySize);
            key[^1] = (byte)Encoding.UTF8.GetBytes($",\"{names[field]}\":null", key[..^1]);
        }

        return keys;
    }

    private void WriteEscaped(string text) =>
        Output.Write($"\"{SafeText.ForTerminal(text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal))}\"");
}
