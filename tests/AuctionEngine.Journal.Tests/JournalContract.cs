namespace AuctionEngine.Journal.Tests;

/// <summary>What every kind of journal promises. Each kind's tests run all of it.</summary>
internal static class JournalContract
{
    private static readonly Dictionary<string, Action<JournalPlace>> Promises = new Action<JournalPlace>[]
    {
        A_new_journal_is_empty,
        Frames_come_back_in_order_and_numbering_goes_on,
        The_smallest_and_largest_frames_fit,
        A_snapshot_skips_the_frames_that_it_covers,
        The_latest_snapshot_wins_and_history_stays,
        A_snapshot_that_fails_half_way_leaves_the_one_before,
        Nobody_leads_before_reading_to_the_end,
        Nobody_appends_without_leading,
        It_can_be_read_while_it_is_written,
    }.ToDictionary(promise => promise.Method.Name);

    public static TheoryData<string> Names => [.. Promises.Keys];

    public static void Check(string promise, JournalPlace place) => Promises[promise](place);

    private static IJournal Open(JournalPlace place) => place.OpenToWrite(Assert.Fail);

    private static void Write(JournalPlace place, Action<IJournal> write)
    {
        using var journal = Open(place);
        journal.Lead();
        write(journal);
    }

    private static void A_new_journal_is_empty(JournalPlace place)
    {
        using var journal = Open(place);
        Assert.Null(journal.LoadSnapshot());
        Assert.Empty(journal.ReadAll());
        Assert.Equal((0, false), (journal.Position, journal.IsLeading));
    }

    private static void Frames_come_back_in_order_and_numbering_goes_on(JournalPlace place)
    {
        var many = Enumerable.Range(1, 70).Select(number => $"frame {number}").ToArray();
        Write(place, journal => journal.Append(many));
        Write(place, journal => journal.Append("last"));

        using var journal = Open(place);
        Assert.Equal([.. many, "last"], journal.ReadAll());
        Assert.Equal(71, journal.Position);
    }

    private static void The_smallest_and_largest_frames_fit(JournalPlace place)
    {
        string[] frames = ["", new('x', Frame.MaxPayload), "after"];
        Write(place, journal => journal.Append(frames));

        using var journal = Open(place);
        Assert.Equal(frames, journal.ReadAll());
    }

    private static void A_snapshot_skips_the_frames_that_it_covers(JournalPlace place)
    {
        var large = string.Concat(Enumerable.Range(0, 300_000));
        Write(place, journal =>
        {
            journal.Append("a", "b");
            journal.SaveSnapshot(large);
            journal.Append("c");
        });

        using var journal = Open(place);
        Assert.Equal(large, journal.LoadSnapshot());
        Assert.Equal(2, journal.Position);
        Assert.Equal(["c"], journal.Lead());
    }

    private static void The_latest_snapshot_wins_and_history_stays(JournalPlace place)
    {
        Write(place, journal =>
        {
            journal.Append("a");
            journal.SaveSnapshot("first");
            journal.Append("b");
            journal.SaveSnapshot("second");
            journal.SaveSnapshot("third");
        });

        using var journal = Open(place);
        Assert.Equal("third", journal.LoadSnapshot());
        Assert.Empty(journal.ReadAll());
        using var history = place.OpenToRead();
        Assert.Equal(["a", "b"], history.ReadAll());
    }

    private static void A_snapshot_that_fails_half_way_leaves_the_one_before(JournalPlace place)
    {
        Write(place, journal =>
        {
            journal.Append("a");
            journal.SaveSnapshot("whole");
            journal.Append("b");
            Assert.Throws<CrashException>(() => journal.SaveSnapshot(stream =>
            {
                stream.Write(new byte[200_000]);
                throw new CrashException();
            }));
        });

        using var journal = Open(place);
        Assert.Equal("whole", journal.LoadSnapshot());
        Assert.Equal(["b"], journal.Lead());
    }

    private static void Nobody_leads_before_reading_to_the_end(JournalPlace place)
    {
        Write(place, journal => journal.Append("a", "b"));

        using var journal = Open(place);
        Assert.True(journal.TryRead(out _));
        Assert.False(journal.TryLead());
        Assert.Equal(["b"], journal.Lead());
    }

    private static void Nobody_appends_without_leading(JournalPlace place)
    {
        using var journal = Open(place);
        Assert.Throws<JournalUnavailableException>(() => journal.Append("a"));
        Assert.Throws<JournalUnavailableException>(() => journal.SaveSnapshot("a"));
        Assert.Empty(journal.Lead());
    }

    private static void It_can_be_read_while_it_is_written(JournalPlace place) => Write(place, journal =>
    {
        journal.Append("a");
        using var reader = place.OpenToRead();
        Assert.Equal(["a"], reader.ReadAll());
        journal.Append("b");
        Assert.True(journal.IsLeading);
    });
}
