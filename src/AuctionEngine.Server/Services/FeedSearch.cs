using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Services;

/// <summary>Finds messages in a feed's log, on any thread.</summary>
internal static class FeedSearch
{
    /// <summary>
    /// The number of the first message that is held and not before a time, or else of the next to be published.
    /// </summary>
    public static long FirstFrom(this FeedLog log, MarketTime time)
    {
        var low = log.First;
        var high = log.Last + 1;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            if (log.TimeOf(middle) < time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>A time after which every message is held, or null if all are.</summary>
    public static MarketTime? WholeAfter(this FeedLog log)
    {
        var first = log.First;
        if (log.ForgottenUntil is not null || first == 1)
        {
            return log.ForgottenUntil;
        }

        // A snapshot does not say when the dropped messages ended, only that it was no later than this.
        return first <= log.Last ? log.TimeOf(first) : MarketTime.MaxValue;
    }

    /// <summary>The messages that pass a filter, from one number up to but not including another.</summary>
    public static IEnumerable<V1.FeedMessage> Find(this FeedLog log, FeedFilter filter, long from, long end)
    {
        while (from < end)
        {
            var batch = log.Read(from, Streams.BatchBytes);
            for (var i = 0; i < batch.Count && from < end; i++, from++)
            {
                if (filter.Takes(batch, i))
                {
                    yield return V1.FeedBatch.Parser.ParseFrom(batch[i].Span).Messages[0];
                }
            }
        }
    }

    private static MarketTime TimeOf(this FeedLog log, long sequence) =>
        MessageOutline.Of(log.Read(sequence, 0).Segment(0)).Time;
}
