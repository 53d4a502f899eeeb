using Microsoft.Win32.SafeHandles;

namespace AuctionEngine.Journal;

/// <summary>A real folder.</summary>
internal sealed class DiskFolder : IFolder
{
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    private readonly FolderLock? held;
    private Action<string>? warnOnce;

    private DiskFolder(string path, FolderLock? held)
    {
        Path = path;
        this.held = held;
    }

    public string Path { get; }

    /// <summary>Opens a folder for one process alone, and makes it if need be.</summary>
    public static DiskFolder Lock(string path, Action<string> warn)
    {
        try
        {
            Create(System.IO.Path.GetFullPath(path));
            return new(path, new FolderLock(path)) { warnOnce = warn };
        }
        catch (Exception error) when (error is (IOException and not JournalException) or UnauthorizedAccessException or ArgumentException)
        {
            throw new JournalException($"Cannot use {path} as the journal's folder: {error.Message}", error);
        }
    }

    /// <summary>Opens a folder only to read it, even while a server has it.</summary>
    public static DiskFolder Inspect(string path) => new(Existing(path), null);

    public static string Existing(string path) => Directory.Exists(path) ? path : throw new JournalException($"There is no folder {path}.");

    public IEnumerable<string> List() => new DirectoryInfo(Path).GetFiles().Select(file => file.Name);

    public IFile OpenToRead(string name) => Open(name, FileMode.Open, FileAccess.Read);

    public IFile OpenToWrite(string name)
    {
        // A folder that was already there may be open to others.
        if (!OperatingSystem.IsWindows() && !File.Exists(PathOf(name)))
        {
            new FileStream(PathOf(name), new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, Share = Shared, UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite }).Dispose();
        }

        return Open(name, FileMode.OpenOrCreate, FileAccess.ReadWrite);
    }

    public void Rename(string from, string to) => File.Move(PathOf(from), PathOf(to), overwrite: true);

    public void Delete(string name) => File.Delete(PathOf(name));

    public void Flush()
    {
        if (!Posix.TryFlushFolder(Path))
        {
            warnOnce?.Invoke(
                $"The file system of {Path} cannot flush a folder. Commands are still flushed, "
                + "but whether a new file of the journal outlives a power cut is up to that file system.");
            warnOnce = null;
        }
    }

    public void Dispose() => held?.Dispose();

    private static void Create(string path)
    {
        if (!Directory.Exists(path) && System.IO.Path.GetDirectoryName(path) is { } parent)
        {
            Create(parent);

            // The journal holds the seed and every member's orders.
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(path)
                : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            Posix.TryFlushFolder(parent);
        }
    }

    private DiskFile Open(string name, FileMode mode, FileAccess access)
    {
        try
        {
            return new(File.OpenHandle(PathOf(name), mode, access, Shared));
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    private string PathOf(string name) => System.IO.Path.Combine(Path, name);

    private sealed class DiskFile(SafeFileHandle handle) : IFile
    {
        public long Length => RandomAccess.GetLength(handle);

        public int Read(long offset, Span<byte> into)
        {
            var total = 0;
            while (total < into.Length && RandomAccess.Read(handle, into[total..], offset + total) is > 0 and var read)
            {
                total += read;
            }

            return total;
        }

        public void Write(long offset, ReadOnlySpan<byte> bytes)
        {
            try
            {
                RandomAccess.Write(handle, bytes, offset);
            }
            catch (ArgumentOutOfRangeException error)
            {
                // This is how .NET reports EFBIG.
                throw new IOException("The file has reached the largest size that is allowed.", error);
            }
        }

        public void Truncate(long length) => RandomAccess.SetLength(handle, length);

        public void Flush() => Posix.Flush(handle);

        public void Dispose() => handle.Dispose();
    }
}
