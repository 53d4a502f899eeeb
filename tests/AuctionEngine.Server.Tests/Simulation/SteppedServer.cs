using System.Buffers;
using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests.Simulation;

/// <summary>The real sequencer, journal and feed on a fake disk and clock, worked step by step on the test's own thread.</summary>
internal sealed class SteppedServer(int seed = 0)
{
    private Sequencer? sequencer;

    public static SequencerOptions Defaults { get; } = new() { FeedEncoder = new StoredForm() };

    public FakeDisk Disk { get; } = new(seed);

    public JumpingClock Clock { get; } = new();

    /// <summary>What the next <see cref="Open"/> is given, besides the disk and the clock.</summary>
    public SequencerOptions Options { get; set; } = Defaults;

    public List<string> Warnings { get; } = [];

    public Sequencer Sequencer => sequencer ?? throw new InvalidOperationException("The server is not open.");

    public static FeedItem[] Read(FeedLog feed, long from, int maxBytes)
    {
        var batch = feed.Read(from, maxBytes);
        var items = new FeedItem[batch.Count];
        for (var i = 0; i < items.Length; i++)
        {
            var bytes = new ByteReader(batch.Segment(i));
            items[i] = new(bytes.Number(), EventDecoder.Read(ref bytes));
            if (items[i].Sequence != from + i || items[i].Event.Symbol != batch.SymbolAt(i))
            {
                Assert.Fail($"Message {from + i} of {batch.SymbolAt(i)} is {items[i]}.");
            }
        }

        return items;
    }

    public SteppedServer Open()
    {
        sequencer = null;
        sequencer = Sequencer.Open(Options with { Journal = new FileJournal(Disk, Warnings.Add), Time = Clock });
        Settle();
        return this;
    }

    /// <summary>Starts again with no warning to the old process, and with only what was flushed.</summary>
    public SteppedServer Crash()
    {
        Disk.Restart(powerFailed: true);
        return Open();
    }

    public SteppedServer Stop()
    {
        Sequencer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        Sequencer.Completion.GetAwaiter().GetResult();
        return this;
    }

    public void Settle()
    {
        for (var steps = 0; Sequencer.Step(); steps++)
        {
            Assert.True(steps < 100_000, "The sequencer never comes to rest.");
        }
    }

    /// <summary>Works until a call has its answer.</summary>
    public T Finish<T>(Task<T> call)
    {
        Settle();
        Assert.True(call.IsCompleted, "A call was left waiting.");
        return call.GetAwaiter().GetResult();
    }

    public Answer Submit(Command command, string caller = "", string requestId = "") => Finish(Sequencer.SubmitAsync(new Request(command, caller, requestId)));

    public T Query<T>(Func<ExchangeState, T> query) => Finish(Sequencer.QueryAsync(query));

    public void AdvanceTo(MarketTime time) => Finish(Sequencer.AdvanceToAsync(time));

    public List<IExchangeEvent> Feed()
    {
        var (feed, events) = (Sequencer.Feed, new List<IExchangeEvent>());
        while (Read(feed, feed.First + events.Count, int.MaxValue) is { Length: > 0 } items)
        {
            events.AddRange(items.Select(item => item.Event));
        }

        return events;
    }

    public List<IExchangeEvent> Reports(string member)
    {
        var (reports, events) = (Sequencer.Reports.For(member), new List<IExchangeEvent>());
        while (reports.Read(reports.First + events.Count, int.MaxValue) is { Length: > 0 } items)
        {
            events.AddRange(items.Select(item => item.Event));
        }

        return events;
    }

    /// <summary>What <c>export</c> would read.</summary>
    public List<JournalEntry> Journal()
    {
        using var first = new FileJournal(Disk, Assert.Fail);
        using var second = new FileJournal(Disk, Assert.Fail);
        return [.. JournalHistory.Read(first).Entries(second)];
    }

    /// <summary>The time that the journal has reached.</summary>
    public MarketTime JournalTime()
    {
        using var first = new FileJournal(Disk, Assert.Fail);
        using var second = new FileJournal(Disk, Assert.Fail);
        var history = JournalHistory.Read(first);
        return history.Entries(second).Select(entry => entry.Command.Time).Append(history.Settings.Start).Max();
    }

    private sealed class StoredForm : IFeedEncoder
    {
        public void Encode(long sequence, IExchangeEvent e, IBufferWriter<byte> to)
        {
            ((ByteWriter)to).Number(sequence);
            e.SendTo(new EventEncoder((ByteWriter)to));
        }
    }
}
