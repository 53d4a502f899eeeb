using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>Writes the feed's messages as <c>run</c> writes events, and in JSONL and CSV with their numbers.</summary>
internal sealed class FeedLines(Terminal terminal, string format)
{
    // It is made with the first batch, so that a call that is refused writes no header.
    private EventWriter Writer => field ??= format switch
    {
        "jsonl" => new JsonlEventWriter(terminal.Output),
        "csv" => BeginCsv(),
        _ => new TextEventWriter(terminal.Output),
    };

    public void Write(V1.FeedMessage message)
    {
        if (message.ToEvent() is not { } e)
        {
            return;
        }

        long? sequence = message.Seq > 0 ? (long)message.Seq : null;
        (Writer as JsonlEventWriter)?.Sequence = sequence;
        (Writer as CsvEventWriter)?.Prefix(FormattableString.Invariant($"{sequence},"));
        if (e is Trade trade)
        {
            Writer.WritePublic(trade);
        }
        else
        {
            e.SendTo(Writer);
        }
    }

    /// <summary>
    /// Ends a batch. A heartbeat writes nothing, and is the time to notice that <c>head</c> has gone.
    /// </summary>
    public void EndBatch()
    {
        Writer.Flush();
        StandardOutput.ThrowIfClosed(terminal.Output);
    }

    /// <summary>The number is the first column, where it stays when events gain fields.</summary>
    private CsvEventWriter BeginCsv()
    {
        terminal.Output.Write("seq,"u8);
        return new(terminal.Output);
    }
}
