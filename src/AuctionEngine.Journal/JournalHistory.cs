namespace AuctionEngine.Journal;

/// <summary>The latest run in a journal, found by reading and checking every frame from the first.</summary>
/// <param name="Settings">The run's settings.</param>
/// <param name="FirstFrame">The frame that begins it.</param>
/// <param name="LastFrame">The journal's last frame when it was read.</param>
internal sealed record JournalHistory(RunSettings Settings, long FirstFrame, long LastFrame)
{
    public static JournalHistory Read(IJournal journal)
    {
        var names = new NameCache();
        var (settings, first) = (default(RunSettings), 0L);
        while (journal.TryRead(out var frame))
        {
            if (new FrameReader(frame.Payload, names).Settings is { } begun)
            {
                settings = begun;
                first = frame.Number;
            }
        }

        return new(settings ?? throw new JournalException($"There is no journal in {journal.Location}."), first, journal.Position);
    }

    /// <summary>The run's entries, from the same journal opened again.</summary>
    public IEnumerable<JournalEntry> Entries(IJournal journal)
    {
        var names = new NameCache();
        while (journal.Position < LastFrame)
        {
            if (!journal.TryRead(out var frame))
            {
                throw new JournalException($"The journal in {journal.Location} has lost frame {journal.Position + 1} while it was being read.");
            }

            for (var reader = new FrameReader(frame.Payload, names); frame.Number > FirstFrame && !reader.AtEnd;)
            {
                yield return reader.Next();
            }
        }
    }
}
