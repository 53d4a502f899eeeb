using System.Runtime.InteropServices;

namespace AuctionEngine.Journal.Tests;

internal enum DiskFault
{
    /// <summary>The process dies in the middle of an operation. What it wrote stays in the cache.</summary>
    Crash,

    /// <summary>The next flush fails, and as on Linux the cache keeps bytes that will now never be written.</summary>
    FailedFlush,

    /// <summary>The next write stores a part, and fails.</summary>
    Full,
}

/// <summary>The end of the simulated process. It is no <see cref="IOException"/>, so nothing can handle it.</summary>
internal sealed class CrashException() : Exception("The simulated process has died.");

/// <summary>A folder on a disk that promises no more than POSIX does: what is not flushed may be lost, torn or reordered when the power fails.</summary>
internal sealed class FakeDisk(int seed = 0) : IFolder
{
    private readonly Random random = new(seed);
    private readonly List<Action<Dictionary<string, FakeFile>>> unflushedNames = [];
    private readonly Dictionary<string, FakeFile> durableNames = [];
    private Dictionary<string, FakeFile> names = [];
    private DiskFault? fault;
    private int countdown;
    private long capacity = long.MaxValue;

    public string Path => "disk";

    /// <summary>The fault that has struck since the last <see cref="Restart"/>.</summary>
    public DiskFault? Struck { get; private set; }

    /// <summary>
    /// Counts what was tried after a fault had struck, which should be nothing but the removal of an unfinished
    /// file.
    /// </summary>
    public int ChangesAfterFault { get; private set; }

    /// <summary>Counts every write, flush and change of a name.</summary>
    public int Changes { get; private set; }

    /// <summary>How many more bytes fit. Deleting a file gives its bytes back.</summary>
    public long Room { get => capacity - Used; set => capacity = Used + value; }

    private long Used => names.Values.Sum(file => file.Length);

    public byte[] this[string name]
    {
        get => [.. names[name].Cached];
        set => durableNames[name] = names[name] = new(this, value);
    }

    public SortedDictionary<string, byte[]> Contents() => new(names.ToDictionary(file => file.Key, file => this[file.Key]), StringComparer.Ordinal);

    /// <summary>Lets a number of changes pass, and then strikes at the first that it can.</summary>
    public void Plan(DiskFault next, int after = 0) => (fault, countdown) = (next, after);

    /// <summary>Forgets a fault that the process has outlived.</summary>
    public void Mend() => Struck = null;

    /// <summary>Readies the disk for a new process.</summary>
    public void Restart(bool powerFailed)
    {
        (fault, Struck) = (null, null);
        if (powerFailed)
        {
            unflushedNames.Where(_ => random.Next(2) == 0).ToList().ForEach(change => change(durableNames));
            unflushedNames.Clear();
            names = new(durableNames);
            foreach (var file in names.Values.Distinct())
            {
                file.LosePower();
            }
        }
    }

    public IEnumerable<string> List() => [.. names.Keys];

    public IFile OpenToRead(string name) => names.GetValueOrDefault(name) ?? throw new FileNotFoundException(name);

    public IFile OpenToWrite(string name)
    {
        if (!names.TryGetValue(name, out var file))
        {
            file = new(this, []);
            ChangeNames(folder => folder[name] = file);
        }

        return file;
    }

    public void Rename(string from, string to)
    {
        var file = names[from];
        ChangeNames(folder =>
        {
            folder.Remove(from);
            folder[to] = file;
        });
    }

    public void Delete(string name)
    {
        var before = ChangesAfterFault;
        ChangeNames(folder => folder.Remove(name));
        ChangesAfterFault = name == FileJournal.Unfinished ? before : ChangesAfterFault;
    }

    public void Flush()
    {
        if (Strikes(DiskFault.FailedFlush))
        {
            throw Failure();
        }

        unflushedNames.ForEach(change => change(durableNames));
        unflushedNames.Clear();
    }

    public void Dispose() { }

    private void ChangeNames(Action<Dictionary<string, FakeFile>> change)
    {
        if (Strikes(DiskFault.Crash))
        {
            throw Failure();
        }

        change(names);
        unflushedNames.Add(change);
    }

    private bool Strikes(DiskFault possible)
    {
        Changes++;
        ChangesAfterFault += Struck is null ? 0 : 1;
        if (fault is null || countdown-- > 0 || (fault != DiskFault.Crash && fault != possible))
        {
            return false;
        }

        (Struck, fault) = (fault, null);
        return true;
    }

    private Exception Failure() => Struck == DiskFault.Crash ? new CrashException() : new IOException(Struck == DiskFault.Full ? "No space left on device" : "Input/output error");

    private sealed class FakeFile(FakeDisk disk, byte[] bytes) : IFile
    {
        // Far smaller than a real one, so that even a small frame tears.
        private const int Sector = 32;

        private readonly List<byte> durable = [.. bytes];
        private readonly List<(int Start, int End)> dirty = [];

        public List<byte> Cached { get; } = [.. bytes];

        public long Length => Cached.Count;

        public int Read(long offset, Span<byte> into)
        {
            var count = Math.Min(into.Length, Cached.Count - (int)offset);
            Span(Cached).Slice((int)offset, count).CopyTo(into);
            return count;
        }

        public void Write(long offset, ReadOnlySpan<byte> bytes)
        {
            if (disk.capacity != long.MaxValue && offset + bytes.Length - Cached.Count > disk.Room)
            {
                throw new IOException("No space left on device");
            }

            var fails = disk.Strikes(DiskFault.Full);
            var (start, end) = ((int)offset, (int)offset + (fails ? disk.random.Next(bytes.Length + 1) : bytes.Length));
            Resize(Cached, Math.Max(Cached.Count, end));
            bytes[..(end - start)].CopyTo(Span(Cached)[start..]);
            dirty.Add((start, end));
            if (fails)
            {
                throw disk.Failure();
            }
        }

        public void Truncate(long length) => Resize(Cached, disk.Strikes(DiskFault.Crash) ? throw disk.Failure() : (int)length);

        public void Flush()
        {
            if (!disk.Strikes(DiskFault.FailedFlush))
            {
                WriteBack(Cached.Count, percent: 100);
                return;
            }

            if (disk.Struck == DiskFault.FailedFlush)
            {
                WriteBackSome();
            }

            throw disk.Failure();
        }

        public void LosePower()
        {
            WriteBackSome();
            Cached.Clear();
            Cached.AddRange(durable);
        }

        public void Dispose() { }

        private static Span<byte> Span(List<byte> bytes) => CollectionsMarshal.AsSpan(bytes);

        private static void Resize(List<byte> bytes, int length)
        {
            var before = bytes.Count;
            CollectionsMarshal.SetCount(bytes, length);
            Span(bytes)[Math.Min(before, length)..].Clear();
        }

        private void WriteBackSome()
        {
            int[] lengths = [durable.Count, Cached.Count, disk.random.Next(Math.Min(durable.Count, Cached.Count), Math.Max(durable.Count, Cached.Count) + 1)];
            WriteBack(lengths[disk.random.Next(3)], percent: 50 * disk.random.Next(3));
        }

        private void WriteBack(int length, int percent)
        {
            Resize(durable, length);
            foreach (var (start, end) in dirty)
            {
                var (limit, step) = (Math.Min(end, Math.Min(length, Cached.Count)), percent == 100 ? end - start : Sector);
                for (var at = start; at < limit; at += step)
                {
                    if (percent == 100 || disk.random.Next(100) < percent)
                    {
                        Span(Cached)[at..Math.Min(limit, at + step)].CopyTo(Span(durable)[at..]);
                    }
                }
            }

            dirty.Clear();
        }
    }
}
