namespace AuctionEngine.Journal;

/// <summary>
/// Copies a folder's segments and snapshots byte for byte, so that the version which wrote them opens the copy.
/// </summary>
internal static class FolderCopy
{
    private const int BlockSize = 1 << 20;

    public static void Run(IFolder source, IFolder target)
    {
        try
        {
            foreach (var kind in (FileKind[])[FileKind.Segment, FileKind.Snapshot])
            {
                kind.In(source).ForEach(number => Copy(kind.NameOf(number), source, target));
            }

            target.Flush();
        }
        catch (Exception error) when (error is (IOException and not JournalException) or UnauthorizedAccessException)
        {
            throw new JournalException($"Cannot copy the journal to {target.Path}: {error.Message}", error);
        }
    }

    private static void Copy(string name, IFolder source, IFolder target)
    {
        using var original = source.OpenToRead(name);
        using var copy = target.OpenToWrite(name);
        var block = new byte[BlockSize];
        for (var offset = 0L; offset < original.Length; offset += BlockSize)
        {
            copy.Write(offset, block.AsSpan(0, original.Read(offset, block)));
        }

        copy.Truncate(original.Length);
        copy.Flush();
    }
}
