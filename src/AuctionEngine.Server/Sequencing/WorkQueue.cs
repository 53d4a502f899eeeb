namespace AuctionEngine.Server.Sequencing;

/// <summary>Carries calls from any thread to the sequencer's, in order and up to a limit.</summary>
internal sealed class WorkQueue(int limit)
{
    private readonly object gate = new();
    private Queue<Work> arriving = new();
    private Queue<Work> taken = new();
    private SequencerException? closed;
    private bool woken;
    private int weight;

    /// <summary>The commands and calls that wait.</summary>
    public int Weight => Volatile.Read(ref weight);

    public void Add(Work work)
    {
        lock (gate)
        {
            if (closed is not null)
            {
                work.Fail(closed);
            }
            else if (Weight > 0 && Weight + work.Weight > limit)
            {
                work.Fail(new SequencerException(SequencerError.Overloaded, $"More than {limit} commands are waiting. Slow down, and send it again."));
            }
            else
            {
                Interlocked.Add(ref weight, work.Weight);
                arriving.Enqueue(work);
                Wake();
            }
        }
    }

    public Work? Peek()
    {
        if (taken.Count == 0)
        {
            lock (gate)
            {
                (arriving, taken) = (taken, arriving);
            }
        }

        return taken.TryPeek(out var work) ? work : null;
    }

    public void Remove() => Interlocked.Add(ref weight, -taken.Dequeue().Weight);

    public void Wake()
    {
        lock (gate)
        {
            if (!woken)
            {
                woken = true;
                Monitor.Pulse(gate);
            }
        }
    }

    /// <summary>Sleeps until a call arrives, someone wakes it, or the time has passed.</summary>
    public void Wait(TimeSpan time)
    {
        lock (gate)
        {
            if (!woken)
            {
                Monitor.Wait(gate, (int)Math.Ceiling(time.TotalMilliseconds));
            }

            woken = false;
        }
    }

    /// <summary>Fails what waits, and whatever comes later.</summary>
    public void Close(SequencerException reason)
    {
        lock (gate)
        {
            closed ??= reason;
        }

        for (; Peek() is { } work; Remove())
        {
            work.Fail(reason);
        }
    }
}
