namespace AuctionEngine.Journal;

/// <summary>Copies a journal whole, from any kind to any kind: every frame, and the snapshot at its place among them.</summary>
internal static class JournalCopy
{
    /// <summary>Copies what the target lacks. It must be empty, or hold the start of the same journal, as after a copy that was cut short.</summary>
    /// <param name="source">The frames, read from the first.</param>
    /// <param name="snapshotSource">The same journal opened again, for its snapshot.</param>
    /// <param name="target">Where they go.</param>
    /// <param name="lead">Makes this process a journal's writer, so that no server is, or throws.</param>
    /// <returns>The number of frames that were added.</returns>
    public static long Run(IJournal source, IJournal snapshotSource, IJournal target, Action<IJournal> lead)
    {
        while (target.TryRead(out var held))
        {
            if (!source.TryRead(out var original) || !original.Payload.AsSpan().SequenceEqual(held.Payload))
            {
                throw new JournalException($"{target.Location} already holds a journal, which differs from frame {held.Number} on. Nothing was copied.");
            }
        }

        using var snapshot = Spool.Create();
        snapshotSource.LoadSnapshot(stored => stored.CopyTo(snapshot));
        snapshot.Position = 0;
        lead(target);
        var before = target.Position;
        while (true)
        {
            if (snapshot.Length > 0 && target.Position == snapshotSource.Position)
            {
                target.SaveSnapshot(snapshot.CopyTo);
            }

            if (!source.TryRead(out var frame))
            {
                return target.Position - before;
            }

            target.Append(frame.Payload);
        }
    }
}
