namespace AuctionEngine.Journal.Tests;

public sealed class FileJournalTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("auction-engine-").FullName;

    public static TheoryData<string> Promises => JournalContract.Names;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [MemberData(nameof(Promises))]
    public void It_keeps_the_contract(string promise) => JournalContract.Check(promise, new JournalPlace.Folder(Path.Combine(folder, "new", "data")));

    [Fact]
    public void A_second_writer_is_refused_until_the_first_has_gone()
    {
        var place = new JournalPlace.Folder(folder);
        using (place.OpenToWrite(Assert.Fail))
        {
            Assert.StartsWith("Another server is using", Assert.Throws<JournalException>(() => place.OpenToWrite(Assert.Fail)).Message, StringComparison.Ordinal);
        }

        using var second = place.OpenToWrite(Assert.Fail);
        Assert.True(second.TryLead());
    }

    [LinuxFact]
    public void The_lock_file_is_open_for_writing_as_NFS_requires()
    {
        using var held = DiskFolder.Lock(folder, Assert.Fail);

        // The flags are in octal, and O_RDWR is 2.
        var descriptor = new DirectoryInfo("/proc/self/fd")
            .GetFileSystemInfos()
            .Single(link => link.LinkTarget == Path.Combine(folder, "lock"));
        var flags = File.ReadLines($"/proc/self/fdinfo/{descriptor.Name}")
            .Single(line => line.StartsWith("flags:", StringComparison.Ordinal));
        Assert.EndsWith("2", flags, StringComparison.Ordinal);
    }

    [LinuxFact]
    public void A_second_writer_is_refused_though_the_lock_file_was_deleted()
    {
        using var first = DiskFolder.Lock(folder, Assert.Fail);
        File.Delete(Path.Combine(folder, "lock"));
        Assert.StartsWith(
            "Another server is using",
            Assert.Throws<JournalException>(() => DiskFolder.Lock(folder, Assert.Fail)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_writer_that_no_lock_kept_out_does_not_write_over_the_others_frame()
    {
        var disk = new FakeDisk();
        using var first = new FileJournal(disk, Assert.Fail);
        first.Lead();
        using var second = new FileJournal(disk, Assert.Fail);
        second.Lead();
        second.Append("acknowledged");

        Assert.Contains(
            "another process",
            Assert.Throws<JournalException>(() => first.Append("late")).Message,
            StringComparison.Ordinal);
        using var reader = new FileJournal(disk, Assert.Fail);
        Assert.Equal(["acknowledged"], reader.ReadAll());
    }

    [Fact]
    public void A_snapshot_that_does_not_fit_gives_its_room_back_and_the_writer_carries_on()
    {
        var disk = new FakeDisk { Room = 100_000 };
        using var journal = new FileJournal(disk, Assert.Fail);
        journal.Lead();
        journal.Append("a");
        journal.SaveSnapshot("whole");
        journal.Append("b");

        var failure = Assert.Throws<SnapshotException>(() => journal.SaveSnapshot(new string('x', 200_000)));
        journal.Append(new string('c', 90_000));

        Assert.Contains("No space left on device", failure.Message, StringComparison.Ordinal);
        using var next = new FileJournal(disk, Assert.Fail);
        Assert.Equal("whole", next.LoadSnapshot());
        Assert.Equal(2, next.Lead().Count);
    }

    [Fact]
    public void The_part_of_a_snapshot_that_a_crash_left_is_removed_before_its_room_is_needed()
    {
        var disk = new FakeDisk();
        using (var first = new FileJournal(disk, Assert.Fail))
        {
            first.Lead();
        }

        disk[FileJournal.Unfinished] = new byte[1_000];
        disk.Room = 0;
        using var second = new FileJournal(disk, Assert.Fail);
        second.Lead();
        second.Append("a");
        Assert.DoesNotContain(FileJournal.Unfinished, disk.List());
    }

    [LinuxFact]
    public void A_file_system_that_cannot_flush_a_folder_is_told_from_one_that_fails()
    {
        // fsync on a folder of /proc is EINVAL.
        Assert.False(Posix.TryFlushFolder("/proc"));
        Assert.True(Posix.TryFlushFolder(folder));
        Assert.Throws<IOException>(() => Posix.TryFlushFolder(Path.Combine(folder, "missing")));
    }

    [Fact]
    public void A_file_is_no_folder()
    {
        var file = Path.Combine(folder, "file");
        File.WriteAllText(file, "");
        Assert.Contains(
            $"Cannot use {file}",
            Assert.Throws<JournalException>(() => DiskFolder.Lock(file, Assert.Fail)).Message,
            StringComparison.Ordinal);
    }

    [LinuxFact]
    public void A_flush_that_fails_is_reported_where_dotnet_hides_it()
    {
        // fsync on /dev/null is EINVAL.
        using var device = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        Assert.Contains("fsync failed", Assert.Throws<IOException>(() => Posix.Flush(device)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(nameof(DiskFault.Full), "No space left on device")]
    [InlineData(nameof(DiskFault.FailedFlush), "Input/output error")]
    public void A_failed_write_or_flush_is_final(string fault, string cause)
    {
        var disk = new FakeDisk();
        using var journal = new FileJournal(disk, Assert.Fail);
        journal.Lead();
        disk.Plan(Enum.Parse<DiskFault>(fault));

        Assert.Contains(cause, Assert.Throws<JournalException>(() => journal.Append("a")).Message, StringComparison.Ordinal);
        Assert.Throws<JournalException>(() => journal.Append("a"));
        Assert.Throws<JournalException>(() => journal.SaveSnapshot("a"));
        Assert.False(journal.TryLead());
        Assert.Equal(0, disk.ChangesAfterFault);
    }

    [Fact]
    public void A_frame_that_a_failed_flush_left_only_in_the_cache_is_stored_before_it_is_built_on()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var disk = new FakeDisk(seed);
            using var first = new FileJournal(disk, Assert.Fail);
            first.Lead();
            disk.Plan(DiskFault.FailedFlush);
            Assert.Throws<JournalException>(() => first.Append("a"));

            disk.Restart(powerFailed: false);
            using var second = new FileJournal(disk, Assert.Fail);
            Assert.Equal(["a"], second.Lead());
            second.Append("b");

            disk.Restart(powerFailed: true);
            using var third = new FileJournal(disk, Assert.Fail);
            Assert.Equal(["a", "b"], third.Lead());
        }
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
    }
}
