namespace AuctionEngine.Protocols.Fix;

/// <summary>Says that from application message <paramref name="Index"/> on, they take the numbers from <paramref name="Sequence"/> on.</summary>
internal readonly record struct FixMark(long Index, long Sequence);

/// <summary>Which MsgSeqNum each of a session's application messages has. They are numbered in their order, and only a session-level message breaks the run.</summary>
internal sealed class FixNumbering(IEnumerable<FixMark> start)
{
    private readonly List<FixMark> marks = [.. start];

    public FixNumbering()
        : this([new(1, 1)])
    {
    }

    public IReadOnlyList<FixMark> Marks => marks;

    /// <summary>Adds the latest mark. After a reset, those before it no longer count.</summary>
    public void Add(FixMark mark, bool reset)
    {
        var kept = reset ? 0 : marks[^1].Index == mark.Index ? marks.Count - 1 : marks.Count;
        marks.RemoveRange(kept, marks.Count - kept);
        marks.Add(mark);
    }

    /// <summary>The number of a message that comes after the latest mark.</summary>
    public long SequenceOf(long index) => marks[^1].Sequence + index - marks[^1].Index;

    /// <summary>The application messages before <paramref name="endIndex"/> whose numbers are from one to another.</summary>
    public IEnumerable<FixMark> Between(long first, long last, long endIndex)
    {
        for (var i = 0; i < marks.Count; i++)
        {
            var (mark, count) = (marks[i], (i + 1 < marks.Count ? marks[i + 1].Index : endIndex) - marks[i].Index);
            for (var step = Math.Max(0, first - mark.Sequence); step < count && mark.Sequence + step <= last; step++)
            {
                yield return new(mark.Index + step, mark.Sequence + step);
            }
        }
    }
}
