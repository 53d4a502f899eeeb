using System.Diagnostics;

namespace AuctionEngine.Journal;

/// <summary>Copies a journal whole, from any kind to any kind: every frame, and the snapshot at its place among them.</summary>
internal static class JournalCopy
{
    /// <summary>Copies what the target lacks. It must be empty or hold the start of the same journal, as after a copy that was cut short.</summary>
    /// <param name="source">The journal. The copy becomes its writer, and the target's, so that no server is.</param>
    /// <param name="readSource">Opens it again, to read from its first frame.</param>
    /// <param name="openTarget">Opens the target for the source's partition.</param>
    /// <param name="patience">How long to wait for a dead server's lease to run out.</param>
    /// <returns>The frames that were added, and all that there are.</returns>
    public static (long Added, long Total) Run(IJournal source, Func<IJournal> readSource, Func<Partition, IJournal> openTarget, TimeSpan patience)
    {
        using var snapshot = Spool.Fill(spool => source.LoadSnapshot(stored => stored.CopyTo(spool)));
        var covered = source.Position;
        Partition partition;
        using (var first = readSource())
        {
            partition = first.TryRead(out var frame) && new FrameReader(frame.Payload, new()).Settings is { } settings
                ? settings.Partition
                : throw new JournalException($"There is no journal in {source.Location}.");
        }

        Lead(source, patience, _ => { });
        using var frames = readSource();
        using var target = openTarget(partition);
        Lead(target, patience, held =>
        {
            if (!frames.TryRead(out var original) || !original.Payload.AsSpan().SequenceEqual(held.Payload))
            {
                throw new JournalException($"{target.Location} already holds a journal, which differs from frame {held.Number} on. Nothing was copied.");
            }
        });

        var before = target.Position;
        while (true)
        {
            if (covered > 0 && target.Position == covered)
            {
                snapshot.Position = 0;
                target.SaveSnapshot(snapshot.CopyTo);
            }

            if (!frames.TryRead(out var frame))
            {
                return target.Position == source.Position
                    ? (target.Position - before, target.Position)
                    : throw new JournalException($"Only {target.Position} of {source.Position} frames were copied. Run it again.");
            }

            target.Append(frame.Payload);
        }
    }

    /// <summary>
    /// Becomes a journal's writer in place of any server, and shows each frame that it must read to get there.
    /// </summary>
    public static void Lead(IJournal journal, TimeSpan patience, Action<Frame> check)
    {
        for (var began = Stopwatch.GetTimestamp(); ; Thread.Sleep(50))
        {
            while (journal.TryRead(out var frame))
            {
                check(frame);
            }

            if (journal.TryLead())
            {
                return;
            }

            if (Stopwatch.GetElapsedTime(began) > patience)
            {
                throw new JournalException($"A server is using the journal in {journal.Location}. Stop it first, with its standbys.");
            }
        }
    }
}
