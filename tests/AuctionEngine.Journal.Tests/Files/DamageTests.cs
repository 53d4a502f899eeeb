namespace AuctionEngine.Journal.Tests;

/// <summary>A journal of two segments with a snapshot between them, cut at every byte and flipped at every bit.</summary>
public sealed class DamageTests
{
    private const string Closed = "000000000001.journal";
    private const string Snapshot = "000000000002.snapshot";
    private const string Open = "000000000003.journal";

    private static readonly string[] Before = ["one", "the second"];
    private static readonly string[] After = ["three", "", "the fifth and last"];

    private readonly SortedDictionary<string, byte[]> files;

    public DamageTests()
    {
        var disk = new FakeDisk();
        using var journal = new FileJournal(disk, Assert.Fail);
        journal.Lead();
        journal.Append(Before);
        journal.SaveSnapshot("state");
        journal.Append(After);
        files = disk.Contents();
        Assert.Equal([Closed, Snapshot, Open], files.Keys);
    }

    [Fact]
    public void Cut_at_any_byte_of_its_last_frames_it_recovers_the_whole_ones_and_sets_the_rest_aside()
    {
        var starts = Starts(After);
        for (var length = FileKind.HeaderSize; length <= files[Open].Length; length++)
        {
            var whole = starts.Count(start => start <= length) - 1;
            AssertRecovers(files[Open][..length], whole, starts[whole]);
        }
    }

    [Fact]
    public void A_bit_flipped_anywhere_in_the_last_frame_sets_that_frame_aside()
    {
        var start = Starts(After)[^2];
        foreach (var (_, flipped) in Flips(Open).Where(flip => flip.At >= start))
        {
            AssertRecovers(flipped, After.Length - 1, start);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0xFF)]
    public void Rubbish_after_the_last_frame_is_set_aside(byte rubbish) => AssertRecovers([.. files[Open], .. Enumerable.Repeat(rubbish, 4096)], After.Length, files[Open].Length);

    [Theory]
    [InlineData(Closed)]
    [InlineData(Snapshot)]
    [InlineData(Open)]
    public void A_bit_flipped_anywhere_else_stops_the_start_with_the_file_and_the_offset(string name)
    {
        var starts = Starts(name == Closed ? Before : name == Open ? After : ["state", ""]);
        foreach (var (at, flipped) in Flips(name).Where(flip => name != Open || flip.At < starts[^2]))
        {
            AssertRefuses(name, flipped, $"{name} is damaged at offset {starts.LastOrDefault(start => start <= at)}:");
        }
    }

    [Theory]
    [InlineData(Closed)]
    [InlineData(Snapshot)]
    public void A_file_that_was_flushed_whole_may_not_be_cut_at_all(string name)
    {
        for (var length = 0; length < files[name].Length; length++)
        {
            AssertRefuses(name, files[name][..length], $"{name} is damaged at offset");
        }
    }

    [Fact]
    public void A_segment_is_made_whole_so_a_cut_in_its_header_is_damage()
    {
        for (var length = 0; length < FileKind.HeaderSize; length++)
        {
            AssertRefuses(Open, files[Open][..length], $"{Open} is damaged at offset 0");
        }
    }

    [Fact]
    public void A_frame_that_is_missing_or_doubled_is_damage()
    {
        var (bytes, starts) = (files[Open], Starts(After));
        AssertRefuses(Open, [.. bytes[..starts[1]], .. bytes[starts[2]..]], $"offset {starts[1]}: frame 5 is where frame 4 should be");
        AssertRefuses(Open, [.. bytes, .. bytes[starts[2]..]], $"offset {starts[3]}: frame 5 is where frame 6 should be");
    }

    [Fact]
    public void More_rubbish_than_one_frame_could_leave_is_damage() =>
        AssertRefuses(Open, [.. files[Open], .. new byte[2 * Frame.MaxPayload]], $"{Open} is damaged at offset {files[Open].Length}");

    [Fact]
    public void The_loss_of_the_last_segment_is_noticed() => AssertRefuses(Open, null, $"{Open} is missing");

    [Fact]
    public void A_segment_before_the_snapshot_may_go_to_an_archive()
    {
        using var journal = new FileJournal(DiskWith(Closed, null), Assert.Fail);
        Assert.Equal("state", journal.LoadSnapshot());
        Assert.Equal(After, journal.Lead());
    }

    [Fact]
    public void A_later_format_is_named_and_not_called_damage()
    {
        var bytes = files[Open].ToArray();
        bytes[8] = 3;
        System.IO.Hashing.Crc32.Hash(bytes.AsSpan(0, 20), bytes.AsSpan(20));
        AssertRefuses(Open, bytes, "is in format 3, which a later version wrote");
    }

    /// <summary>Where each frame starts, and where the last ends.</summary>
    private static List<int> Starts(string[] payloads) =>
        payloads.Aggregate(new List<int> { FileKind.HeaderSize }, (starts, payload) => [.. starts, starts[^1] + FrameHeader.Size + payload.Length]);

    private IEnumerable<(int At, byte[] Bytes)> Flips(string name) => Enumerable.Range(0, 8 * files[name].Length).Select(bit =>
    {
        var bytes = files[name].ToArray();
        bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        return (bit / 8, bytes);
    });

    private FakeDisk DiskWith(string name, byte[]? bytes)
    {
        var disk = new FakeDisk();
        foreach (var (other, content) in files.Where(file => file.Key != name || bytes is not null))
        {
            disk[other] = other == name ? bytes! : content;
        }

        return disk;
    }

    private void AssertRecovers(byte[] segment, int frames, int soundBytes)
    {
        var (disk, warnings) = (DiskWith(Open, segment), new List<string>());
        using (var journal = new FileJournal(disk, warnings.Add))
        {
            journal.LoadSnapshot();
            Assert.Equal(After[..frames], journal.Lead());
            journal.Append("next");
        }

        if (soundBytes < segment.Length)
        {
            Assert.Contains($"{Open}, at offset {soundBytes}, is torn", Assert.Single(warnings), StringComparison.Ordinal);
            Assert.Equal(segment[soundBytes..], disk[$"{Open}.1.torn"]);
        }
        else
        {
            Assert.Empty(warnings);
        }

        disk.Restart(powerFailed: true);
        using var again = new FileJournal(disk, Assert.Fail);
        Assert.Equal([.. Before, .. After[..frames], "next"], again.Lead());
    }

    private void AssertRefuses(string name, byte[]? bytes, string message)
    {
        var disk = DiskWith(name, bytes);
        var before = disk.Contents();
        using var journal = new FileJournal(disk, Assert.Fail);
        var error = Assert.Throws<JournalException>(() =>
        {
            journal.LoadSnapshot();
            journal.Lead();
        });
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal(before, disk.Contents());
    }
}
