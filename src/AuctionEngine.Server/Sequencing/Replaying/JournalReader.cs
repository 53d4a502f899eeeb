using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>One step of a replay: the head of a frame, or else one of its entries. It is large, so it has fields, which are used in place.</summary>
internal struct ReplayStep
{
    public FrameReader? Head;
    public long Frame;
    public JournalEntry Entry;
    public bool EndsFrame;

    /// <summary>For a row of the scenario, its <see cref="PlayedRows.HashOf"/>.</summary>
    public ulong RowHash;
}

/// <summary>Reads a journal's frames as a row of steps, so that one thread can decode while another applies.</summary>
internal sealed class JournalReader(IJournal journal, NameCache names)
{
    private readonly ByteWriter scratch = new();
    private FrameReader? frame;

    public bool TryRead(out ReplayStep step)
    {
        try
        {
            if (frame is { Settings: null, AtEnd: false })
            {
                step.Entry = frame.Next();
                step.RowHash = step.Entry.FromScenario ? PlayedRows.HashOf(step.Entry.Command, scratch) : 0;
                step.Head = null;
                step.Frame = journal.Position;
                step.EndsFrame = frame.AtEnd;
                return true;
            }

            frame = journal.TryRead(out var next) ? new(next.Payload, names) : null;
            step = new() { Head = frame, Frame = journal.Position, EndsFrame = frame is { Settings: not null } or { AtEnd: true } };
            return frame is not null;
        }
        catch (InvalidDataException error)
        {
            throw Unreadable(journal.Position, error.Message, error);
        }
    }

    public JournalException Unreadable(long number, string why, Exception? cause = null) => new($"Frame {number} of the journal in {journal.Location} cannot be read: {why}.", cause);
}
