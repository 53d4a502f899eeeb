using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>
/// A desk command, with its rejection if it was rejected; or with no command, an event whose audience is the desk.
/// </summary>
internal sealed record DeskEntry(long Sequence, MarketTime Time, string Caller, Command? Command, IExchangeEvent? Event)
{
    /// <summary>
    /// For a command for all symbols, whose event is then the first rejection or else the first that it published.
    /// </summary>
    public SymbolTally? Symbols { get; init; }
}

/// <summary>Who did what at the desk and when, and what the desk must be told.</summary>
internal sealed class DeskLog(string runId) : MessageLog(runId)
{
    private readonly ByteWriter entry = new();

    /// <inheritdoc cref="MessageLog.Read"/>
    public new DeskEntry[] Read(long from, int maxBytes) => Decode(from, maxBytes, (sequence, bytes) =>
    {
        var (time, caller) = (bytes.Time(), bytes.Text());
        Command? command = bytes.Flag() ? CommandCodec.Read(ref bytes, time) : null;
        var e = bytes.AtEnd ? null : EventDecoder.Read(ref bytes);
        return new DeskEntry(sequence, time, caller, command, e) { Symbols = SymbolTally.Read(ref bytes) };
    });

    /// <summary>Adds a command, with its encoded answer if it was rejected or was for all symbols.</summary>
    public void AddAction(string caller, in Command command, ReadOnlySpan<byte> answer)
    {
        Begin(command.Time, caller, hasCommand: true);
        CommandCodec.Write(entry, command);
        End(command.Time, answer);
    }

    public void AddEvent(MarketTime time, ReadOnlySpan<byte> encodedEvent)
    {
        Begin(time, "", hasCommand: false);
        End(time, encodedEvent);
    }

    private void Begin(MarketTime time, string caller, bool hasCommand)
    {
        entry.Length = 0;
        entry.Time(time);
        entry.Text(caller);
        entry.Flag(hasCommand);
    }

    private void End(MarketTime time, ReadOnlySpan<byte> encodedEvent)
    {
        entry.Raw(encodedEvent);
        Append(entry.Written, time);
    }
}
