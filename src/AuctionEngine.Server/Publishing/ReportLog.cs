using System.Collections.Concurrent;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>An event about one member's order. A trade is a <see cref="Fill"/>.</summary>
internal readonly record struct MemberReport(long Sequence, IExchangeEvent Event);

/// <summary>One member's reports, numbered from 1.</summary>
internal sealed class MemberReports(string runId) : MessageLog(runId)
{
    private MemberDay? day;

    /// <summary>The member's orders that are on a book or away. It is for the sequencer's thread.</summary>
    public int OpenOrders { get; set; }

    /// <summary>What they say of the day's orders and fills. It costs nothing until it is asked.</summary>
    public MemberDay Day => LazyInitializer.EnsureInitialized(ref day, () => new(this));

    /// <inheritdoc cref="MessageLog.Read"/>
    public new MemberReport[] Read(long from, int maxBytes) => Decode(from, maxBytes, (sequence, bytes) => new MemberReport(sequence, EventDecoder.Read(ref bytes)));

    /// <summary>The fills among the reports that are still held, oldest first.</summary>
    public IEnumerable<Fill> Fills()
    {
        const int BatchBytes = 64 * 1024;
        for (var next = First; Read(next, BatchBytes) is [.., var last] batch; next = last.Sequence + 1)
        {
            foreach (var fill in batch.Select(report => report.Event).OfType<Fill>())
            {
                yield return fill;
            }
        }
    }

    public override void Save(BinaryWriter to)
    {
        base.Save(to);
        to.Write(OpenOrders);
    }

    public override void Load(BinaryReader from)
    {
        base.Load(from);
        OpenOrders = from.ReadInt32();
    }
}

/// <summary>Every member's reports in a run.</summary>
internal sealed class ReportLog(string runId)
{
    /// <summary>What a request names for <see cref="Everyone"/>.</summary>
    public const string AllMembers = "*";

    /// <summary>That log may be this many times smaller than the members' own together.</summary>
    private const int EveryonesShare = 4;

    private readonly ConcurrentDictionary<string, MemberReports> members = new(concurrencyLevel: 1, capacity: 8);
    private readonly List<MemberReports> unpublished = [];
    private RecentNames<MemberReports> recent;
    private volatile bool ended;
    private long size;

    /// <summary>All members' reports again, in the order in which they were made, with numbers of its own.</summary>
    public MemberReports Everyone { get; } = new(runId);

    public MemberReports For(string member)
    {
        var reports = members.GetOrAdd(member, static (_, runId) => new(runId), runId);
        if (ended)
        {
            reports.End();
        }

        return reports;
    }

    /// <summary>A member's reports, if anyone has written or asked for them.</summary>
    public MemberReports? Find(string member) => members.GetValueOrDefault(member);

    /// <summary>Every member's fills that are still held.</summary>
    public IEnumerable<Fill> Fills() => members.Values.SelectMany(reports => reports.Fills());

    public void Append(string member, ReadOnlySpan<byte> report, MarketTime time, int openedOrders)
    {
        if (!recent.TryFind(member, out var reports))
        {
            reports = For(member);
            recent.Keep(member, reports);
        }

        if (reports.Written == reports.Last)
        {
            unpublished.Add(reports);
        }

        size -= reports.Size;
        reports.Append(report, time);
        size += reports.Size;
        reports.OpenOrders += openedOrders;
        Everyone.Append(report, time);
    }

    /// <summary>Lets members see what is written. Past the limit, whoever holds the most loses its oldest reports.</summary>
    public void Publish(long maxSize)
    {
        unpublished.ForEach(reports => reports.Publish());
        unpublished.Clear();
        Everyone.Publish();
        Everyone.Trim(maxSize / EveryonesShare, MarketTime.MaxValue);
        while (size > maxSize)
        {
            var largest = members.Values.MaxBy(reports => reports.Size)!;
            Trim(largest, largest.Size - 1, MarketTime.MaxValue);
        }
    }

    /// <summary>Forgets reports from before a time, unless all of them together are small.</summary>
    public void Trim(long smallSize, MarketTime before)
    {
        Everyone.Trim(smallSize, before);
        foreach (var reports in members.Values.TakeWhile(_ => size > smallSize))
        {
            Trim(reports, 0, before);
        }
    }

    public void End()
    {
        ended = true;
        Everyone.End();
        foreach (var reports in members.Values)
        {
            reports.End();
        }
    }

    public void Save(BinaryWriter to)
    {
        var stored = members.Where(member => member.Value.Written > 0).OrderBy(member => member.Key, StringComparer.Ordinal).ToList();
        to.Write(stored.Count);
        foreach (var (member, reports) in stored)
        {
            to.Write(member);
            Save(to, reports);
        }

        Save(to, Everyone);
    }

    public void Load(BinaryReader from, int format)
    {
        for (var count = from.ReadInt32(); count > 0; count--)
        {
            var reports = For(from.ReadString());
            Load(from, reports, format);
            size += reports.Size;
        }

        if (format == JournalFormat.First)
        {
            // It goes on from the number that a replay from the start would have reached.
            Everyone.StartAfter(members.Values.Sum(reports => reports.Written));
            return;
        }

        Load(from, Everyone, format);
    }

    private static void Save(BinaryWriter to, MemberReports reports)
    {
        reports.Save(to);
        to.Write(reports.ForgottenUntil?.UnixNanoseconds ?? 0);
    }

    private static void Load(BinaryReader from, MemberReports reports, int format)
    {
        reports.Load(from);
        if (format != JournalFormat.First && from.ReadInt64() is > 0 and var time)
        {
            reports.ForgottenUntil = new(time);
        }
    }

    private void Trim(MemberReports reports, long to, MarketTime before)
    {
        size -= reports.Size;
        reports.Trim(to, before);
        size += reports.Size;
    }
}
