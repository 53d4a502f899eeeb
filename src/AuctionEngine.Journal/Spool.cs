namespace AuctionEngine.Journal;

/// <summary>A private temporary file, for a snapshot that may not fit in memory.</summary>
internal static class Spool
{
    private const int BufferSize = 64 * 1024;

    /// <summary>Fills one, and gives it to be read from its start. It is gone once closed.</summary>
    public static Stream Fill(Action<Stream> write)
    {
        FileStream? file = null;
        try
        {
            file = Create();
            var filled = new BufferedStream(file, BufferSize);
            write(filled);
            filled.Position = 0;
            file = null;
            return filled;
        }
        catch (Exception error) when (error is (IOException and not JournalException) or UnauthorizedAccessException)
        {
            throw new JournalException(
                $"Cannot copy the snapshot to the temporary folder {Path.GetTempPath()}: {error.Message.TrimEnd('.')}. "
                + "Make room there, or set TMPDIR to another folder.",
                error);
        }
        finally
        {
            file?.Dispose();
        }
    }

    private static FileStream Create()
    {
        // With a buffer of its own, closing it on a full disk would fail a second time.
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        if (!OperatingSystem.IsWindows())
        {
            // Only Windows deletes it for a process that is killed, and it holds the seed.
            File.Delete(path);
        }

        return file;
    }
}
