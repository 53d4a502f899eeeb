using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Services;

/// <summary>
/// Logs a shortage of memory as what it is: before the end, since the system may kill a process without a word, and
/// at it.
/// </summary>
internal sealed partial class MemoryWatch(ILogger logger)
{
    private const int WarningPercent = 80;
    private const int EasedPercent = 70;
    private const int ReserveBytes = 8 << 20;

    private static readonly TimeSpan RepeatTime = TimeSpan.FromSeconds(10);

    /// <summary>Given up when memory runs out, so that there is room to say so and to stop.</summary>
    private byte[]? reserve = GC.AllocateUninitializedArray<byte>(ReserveBytes);
    private long? loggedAt;
    private int collections;
    private bool isShort;

    private static long LimitMib => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;

    /// <summary>Whether a failure is, or was caused by, a lack of memory.</summary>
    public static bool IsCauseOf(Exception? failure) =>
        failure is OutOfMemoryException || (failure is not null && IsCauseOf(failure.InnerException));

    /// <summary>Warns once when the heap comes near its limit.</summary>
    public void Check()
    {
        if (collections == GC.CollectionCount(0))
        {
            return;
        }

        collections = GC.CollectionCount(0);
        var (used, limit) = (GC.GetGCMemoryInfo().TotalCommittedBytes >> 20, LimitMib);
        var wasShort = isShort;
        isShort = used * 100 >= limit * (wasShort ? EasedPercent : WarningPercent);
        if (isShort && !wasShort)
        {
            LogShort(logger, used, limit);
        }
    }

    /// <summary>Logs that an allocation has failed.</summary>
    public void RanOut()
    {
        Volatile.Write(ref reserve, null);
        if (loggedAt is { } last && Stopwatch.GetElapsedTime(last) < RepeatTime)
        {
            return;
        }

        try
        {
            LogRanOut(logger, LimitMib);
            loggedAt = Stopwatch.GetTimestamp();
        }
        catch (Exception failure) when (IsCauseOf(failure))
        {
            // The next failure tries again.
        }
    }

    /// <summary>The error that a server ends with when its sequencer had no memory.</summary>
    public InsufficientMemoryException Explain(Exception failure)
    {
        RanOut();
        return new(
            $"The server ran out of memory, of which it may use {LimitMib} MiB. Give it more, and start it again.",
            failure);
    }

    [LoggerMessage(
        LogLevel.Warning, "Memory is running short: the server uses {UsedMib} MiB of the {LimitMib} that it may.")]
    private static partial void LogShort(ILogger logger, long usedMib, long limitMib);

    [LoggerMessage(LogLevel.Error, "Out of memory: the server may use {LimitMib} MiB.")]
    private static partial void LogRanOut(ILogger logger, long limitMib);
}
