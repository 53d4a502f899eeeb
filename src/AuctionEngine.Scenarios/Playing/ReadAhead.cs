using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace AuctionEngine.Scenarios;

internal delegate bool RowSource<T>(out T row);

/// <summary>Reads rows on a second thread, a few batches ahead of whoever uses them. An error comes out in its place, after the rows before it.</summary>
internal sealed class ReadAhead<T>(RowSource<T> source) : IDisposable
{
    private const int BatchSize = 2048;
    private const int Batches = 4;

    private Batch? current;
    private Relay? relay;

    /// <summary>The next rows, which are good until the next call, or none at the end.</summary>
    public ReadOnlySpan<T> Next()
    {
        if (current is null)
        {
            // A file that fits one batch is not worth a thread.
            (current = new()).Fill(source);
            relay = current.IsLast ? null : new(source);
        }
        else if (current.IsLast)
        {
            current.Count = 0;
        }
        else
        {
            current = relay!.Swap(current);
        }

        if (current.Count == 0)
        {
            current.Error?.Throw();
        }

        return current.Rows.AsSpan(0, current.Count);
    }

    /// <summary>Lets the thread end. It is not waited for, since it may be blocked on a pipe.</summary>
    public void Dispose() => relay?.Stop();

    private sealed class Batch
    {
        public T[] Rows { get; } = new T[BatchSize];

        public int Count { get; set; }

        public ExceptionDispatchInfo? Error { get; private set; }

        public bool IsLast => Count < BatchSize;

        public void Fill(RowSource<T> source)
        {
            var (rows, count) = (Rows, 0);
            try
            {
                while (count < rows.Length && source(out rows[count]))
                {
                    count++;
                }
            }
            catch (Exception exception)
            {
                Error = ExceptionDispatchInfo.Capture(exception);
            }

            Count = count;
        }
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The queues hold no handles, and the thread may outlive its owner.")]
    private sealed class Relay
    {
        private readonly BlockingCollection<Batch> empty = [];
        private readonly BlockingCollection<Batch> full = [];

        public Relay(RowSource<T> source)
        {
            for (var made = 1; made < Batches; made++)
            {
                empty.Add(new());
            }

            new Thread(() => Work(source)) { IsBackground = true, Name = "read ahead" }.Start();
        }

        public Batch Swap(Batch used)
        {
            empty.Add(used);
            return full.Take();
        }

        public void Stop() => empty.CompleteAdding();

        private void Work(RowSource<T> source)
        {
            for (var more = true; more && !empty.IsAddingCompleted && empty.TryTake(out var batch, Timeout.Infinite);)
            {
                batch.Fill(source);
                more = !batch.IsLast;
                full.Add(batch);
            }
        }
    }
}
