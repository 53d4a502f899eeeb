using System.Text;

namespace AuctionEngine.Server.Hosting;

/// <summary>Where the log's thread writes its lines. It counts those that wait and those that are lost.</summary>
/// <remarks>
/// The framework's queue reports its own overflow in a line that is not JSON, and after one failed write it
/// makes every caller write for itself. So the queue is never let fill, and no failure reaches it.
/// </remarks>
internal sealed class LogOutput(TextWriter destination) : TextWriter
{
    public const int MostWaiting = 2_000;

    private int waiting;
    private long dropped;
    private volatile bool isFailing;
    private volatile bool isClosed;

    public override Encoding Encoding => destination.Encoding;

    /// <summary>The lines that were lost, to a full queue or a failed write.</summary>
    public long Dropped => Interlocked.Read(ref dropped);

    public bool IsDrained => Volatile.Read(ref waiting) == 0;

    /// <summary>Whether the last write failed.</summary>
    public bool IsFailing => isFailing;

    /// <summary>Takes a place in the queue for a line, or counts the line as lost.</summary>
    public bool TryReserve()
    {
        if (Interlocked.Increment(ref waiting) <= MostWaiting && !isClosed)
        {
            return true;
        }

        Interlocked.Decrement(ref waiting);
        Interlocked.Increment(ref dropped);
        return false;
    }

    /// <summary>Writes one whole line, for which a place was taken.</summary>
    public override void Write(string? value)
    {
        try
        {
            lock (destination)
            {
                destination.Write(value);
            }

            isFailing = false;
        }
        catch (Exception)
        {
            isFailing = true;
            Interlocked.Increment(ref dropped);
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }

    /// <summary>The same, as the console logger calls it on Windows.</summary>
    public override void Write(ReadOnlySpan<char> buffer) => Write(buffer.ToString());

    protected override void Dispose(bool disposing)
    {
        isClosed = true;
        base.Dispose(disposing);
    }
}
