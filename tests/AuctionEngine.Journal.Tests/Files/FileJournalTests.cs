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

    [Fact]
    public void A_file_is_no_folder()
    {
        var file = Path.Combine(folder, "file");
        File.WriteAllText(file, "");
        Assert.Contains($"Cannot use {file}", Assert.Throws<JournalException>(() => DiskFolder.Lock(file)).Message, StringComparison.Ordinal);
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
