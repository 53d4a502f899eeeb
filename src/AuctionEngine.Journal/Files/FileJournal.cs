namespace AuctionEngine.Journal;

/// <summary>The journal in a folder: segments of frames, with a new one after each snapshot. docs/journal.md gives the format.</summary>
/// <param name="folder">The folder, which it disposes of.</param>
/// <param name="warn">Hears of a torn frame that was set aside.</param>
internal sealed class FileJournal(IFolder folder, Action<string> warn) : IJournal
{
    /// <summary>The name of a file until it is whole.</summary>
    public const string Unfinished = "unfinished.tmp";

    private readonly List<long> segments = FileKind.Segment.In(folder);
    private readonly ByteWriter buffer = new();
    private FrameFile? reading;
    private int segment = -1;
    private Frame? lastInSegment;
    private IFile? writing;
    private long end;
    private bool isReadThrough;
    private bool failed;

    public string Location => folder.Path;

    public long Position { get; private set; }

    public bool IsShared => false;

    public bool IsLeading => writing is not null && !failed;

    /// <summary>The bytes after the last sound frame, once it has been read to its end.</summary>
    public int TornBytes => reading?.Rest.Count ?? 0;

    public void LoadSnapshot(Action<Stream> read)
    {
        if (FileKind.Snapshot.In(folder) is not [.., var covered])
        {
            return;
        }

        // The segment that the snapshot closed is checked too, though not replayed. Older ones may be in an archive.
        var after = segments.IndexOf(covered + 1);
        if (after < 0)
        {
            throw Missing(covered + 1);
        }

        if (after > 0)
        {
            using var closed = new FrameFile(folder, FileKind.Segment, segments[after - 1]);
            while (closed.TryRead(out _))
            {
                // Reading a frame checks it.
            }

            closed.RefuseRest();
            if (closed.Next != covered + 1)
            {
                throw closed.Damage($"frames {closed.Next} to {covered} are missing from its end");
            }
        }

        SnapshotFile.Read(folder, covered, read);
        Position = covered;
        segment = after - 1;
    }

    public bool TryRead(out Frame frame)
    {
        frame = default;
        while (!isReadThrough && writing is null)
        {
            if (reading is not null && reading.TryRead(out frame))
            {
                Position = frame.Number;
                lastInSegment = frame;
                return true;
            }

            if (segment + 1 == segments.Count)
            {
                isReadThrough = true;
                break;
            }

            reading?.RefuseRest();
            if (segments[segment + 1] != Position + 1)
            {
                throw reading?.Damage($"frame {Position + 1} is missing, and the next file starts with frame {segments[segment + 1]}") ?? Missing(Position + 1);
            }

            reading?.Dispose();
            reading = new(folder, FileKind.Segment, segments[++segment]);
            lastInSegment = null;
        }

        return false;
    }

    public bool TryLead()
    {
        if (writing is null && (isReadThrough || segments.Count == 0))
        {
            Store(reading is null ? StartSegment : Repair);
        }

        return IsLeading;
    }

    public void Append(ReadOnlySpan<byte> payload)
    {
        RequireLead();
        Encode(Position + 1, payload);
        Store(() =>
        {
            // The lock is the guard. This is for a file system that grants it twice, so that no frame is written over.
            if (writing!.Length != end)
            {
                throw new IOException("another process has changed its last file");
            }

            writing.Write(end, buffer.Written);
            writing.Flush();
        });
        end = end + buffer.Length;
        Position = Position + 1;
    }

    public void SaveSnapshot(Action<Stream> write)
    {
        RequireLead();

        // The segment comes first, so that a snapshot with no segment after it shows that one was lost.
        if (end > FileKind.HeaderSize)
        {
            DraftForSnapshot(WriteSegmentHeader);
            Store(SwitchSegment);
        }

        DraftForSnapshot(file =>
        {
            file.Write(0, FileKind.Snapshot.Header(Position));
            SnapshotFile.Write(file, write);
        });
        Store(() =>
        {
            Name(FileKind.Snapshot.NameOf(Position));
            foreach (var older in FileKind.Snapshot.In(folder).Where(number => number < Position))
            {
                folder.Delete(FileKind.Snapshot.NameOf(older));
            }
        });
    }

    public void Watch(Action changed) { }

    public void Dispose()
    {
        reading?.Dispose();
        writing?.Dispose();
        folder.Dispose();
    }

    private static bool IsDiskFailure(Exception error) =>
        error is (IOException and not JournalException) or UnauthorizedAccessException;

    private void RequireLead()
    {
        if (writing is null)
        {
            throw new JournalUnavailableException("Only the journal's writer may add to it.");
        }
    }

    private void Encode(long number, ReadOnlySpan<byte> payload)
    {
        buffer.Length = 0;
        FrameHeader.Write(buffer, number, payload);
    }

    /// <summary>Sets a torn frame aside, and makes sure that what was read is on the disk and not only in its cache.</summary>
    private void Repair()
    {
        // A crash may have left a part of a snapshot, whose room is needed.
        folder.Delete(Unfinished);
        var (name, torn) = (reading!.Name, reading.Rest);
        writing = folder.OpenToWrite(name);
        end = reading.Offset;
        if (torn.Count > 0)
        {
            var taken = folder.List().ToHashSet();
            var aside = Enumerable.Range(1, int.MaxValue).Select(copy => $"{name}.{copy}.torn").First(other => !taken.Contains(other));
            Draft(file => file.Write(0, torn));
            Name(aside);
            writing.Truncate(end);
            warn($"The last frame of {Path.Combine(Location, name)}, at offset {end}, is torn. Its {torn.Count} bytes are set aside in {aside}.");
        }

        // After a failed flush Linux keeps the pages and calls them clean, so flushing again without writing again would store nothing.
        if (lastInSegment is { } last)
        {
            Encode(last.Number, last.Payload);
            writing.Write(end - buffer.Length, buffer.Written);
        }

        writing.Flush();
        folder.Flush();
        reading.Dispose();
        reading = null;
        lastInSegment = null;
    }

    private void StartSegment()
    {
        Draft(WriteSegmentHeader);
        SwitchSegment();
    }

    private void WriteSegmentHeader(IFile file) => file.Write(0, FileKind.Segment.Header(Position + 1));

    private void SwitchSegment()
    {
        var name = FileKind.Segment.NameOf(Position + 1);
        Name(name);
        writing?.Dispose();
        writing = folder.OpenToWrite(name);
        end = FileKind.HeaderSize;
    }

    /// <summary>
    /// Writes a file that has no name yet, so that it is either whole or not there, whenever the power fails.
    /// </summary>
    private void Draft(Action<IFile> fill)
    {
        folder.Delete(Unfinished);
        try
        {
            using var file = folder.OpenToWrite(Unfinished);
            fill(file);
            file.Flush();
        }
        catch (IOException)
        {
            folder.Delete(Unfinished);
            throw;
        }
    }

    /// <summary>A draft touches nothing that the journal holds, so its failure is only the snapshot's.</summary>
    private void DraftForSnapshot(Action<IFile> fill)
    {
        RequireSound();
        try
        {
            Draft(fill);
        }
        catch (Exception error) when (IsDiskFailure(error))
        {
            throw new SnapshotException(Location, error.Message, error);
        }
    }

    private void Name(string name)
    {
        folder.Rename(Unfinished, name);
        folder.Flush();
    }

    private void RequireSound()
    {
        if (failed)
        {
            throw new JournalException($"The journal in {Location} has failed, and takes nothing more.");
        }
    }

    private void Store(Action write)
    {
        RequireSound();
        try
        {
            failed = true;
            write();
            failed = false;
        }
        catch (Exception error) when (IsDiskFailure(error))
        {
            throw new JournalException($"Cannot write the journal in {Location}: {error.Message.TrimEnd('.')}. Nothing was acknowledged that is not stored.", error);
        }
    }

    private JournalException Missing(long first) => new($"{Path.Combine(Location, FileKind.Segment.NameOf(first))} is missing. Nothing was changed; restore it from a copy.");
}
