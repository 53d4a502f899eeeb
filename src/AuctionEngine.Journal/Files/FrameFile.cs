namespace AuctionEngine.Journal;

/// <summary>Reads a file's frames in order, and tells a torn last write from damage.</summary>
internal sealed class FrameFile : IDisposable
{
    private const int BlockSize = 64 * 1024;

    private readonly IFile file;
    private readonly string path;
    private readonly long length;
    private ArraySegment<byte> block = ArraySegment<byte>.Empty;
    private long blockOffset;

    public FrameFile(IFolder folder, FileKind kind, long number)
    {
        Name = kind.NameOf(number);
        file = folder.OpenToRead(Name);
        path = Path.Combine(folder.Path, Name);
        Next = kind == FileKind.Segment ? number : 1;
        length = file.Length;
        var header = Peek(FileKind.HeaderSize);
        var format = FileKind.FormatOf(header) ?? JournalFormat.Current;
        if (!JournalFormat.IsKnown(format))
        {
            Dispose();
            throw new JournalException($"{path} is in format {format}, which a later version wrote. Use that version.");
        }

        if (!header.AsSpan().SequenceEqual(kind.Header(number, format)))
        {
            Dispose();
            throw Damage("its header is not sound");
        }

        Offset = FileKind.HeaderSize;
    }

    public string Name { get; }

    /// <summary>Where the sound frames that have been read end.</summary>
    public long Offset { get; private set; }

    /// <summary>The number that the next frame must have.</summary>
    public long Next { get; private set; }

    /// <summary>What is left when <see cref="TryRead"/> has returned false: nothing, or what may be one torn frame.</summary>
    public ArraySegment<byte> Rest => Peek((int)(length - Offset));

    public bool TryRead(out Frame frame)
    {
        frame = default;
        if (FrameHeader.Read(Peek(FrameHeader.Size)) is not { } header)
        {
            return IsOneWrite() ? false : throw Damage($"the header of frame {Next} is not sound");
        }

        if (header.Number != Next)
        {
            throw Damage($"frame {header.Number} is where frame {Next} should be");
        }

        var size = FrameHeader.Size + header.Length;
        var payload = Peek(size)[FrameHeader.Size..];
        if (!header.Matches(payload))
        {
            // At most one frame is ever unflushed, so anything after this one shows that it was once whole.
            return Offset + size >= length ? false : throw Damage($"frame {Next} fails its checksum");
        }

        frame = new(Next++, payload);
        Offset += size;
        return true;
    }

    /// <summary>For a file that was flushed whole, where a bad last frame is damage too.</summary>
    public void RefuseRest()
    {
        if (Offset < length)
        {
            throw Damage($"frame {Next} is cut short or fails its checksum");
        }
    }

    public JournalException Damage(string what) => new($"{path} is damaged at offset {Offset}: {what}. Nothing was changed; restore the file from a copy.");

    public void Dispose() => file.Dispose();

    /// <summary>Whether the rest of the file could be what is left of a single frame.</summary>
    private bool IsOneWrite()
    {
        if (length - Offset > FrameHeader.Size + Frame.MaxPayload)
        {
            return false;
        }

        for (var rest = Rest.AsSpan(); rest.IndexOf(FrameHeader.Marker) is >= 0 and var found; rest = rest[(found + 1)..])
        {
            if (FrameHeader.Read(rest[found..])?.Number > Next)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The next bytes, or as many as there are. Each block is new, because ids are slices of it.</summary>
    private ArraySegment<byte> Peek(int count)
    {
        count = (int)Math.Min(count, length - Offset);
        if (Offset + count > blockOffset + block.Count)
        {
            var bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(Math.Max(count, BlockSize), length - Offset));
            block = new(bytes, 0, file.Read(Offset, bytes));
            blockOffset = Offset;
        }

        var start = (int)(Offset - blockOffset);
        return block.Slice(start, Math.Min(count, block.Count - start));
    }
}
