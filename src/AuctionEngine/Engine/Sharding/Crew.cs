using System.Runtime.ExceptionServices;

namespace AuctionEngine.Engine;

/// <summary>The threads of a sharded exchange. The caller's is one of them.</summary>
internal sealed class Crew(int threads)
{
    private readonly ParallelOptions parallelism = new() { MaxDegreeOfParallelism = threads };

    public int Threads => threads;

    /// <summary>Runs numbered tasks, each thread taking the next that is free.</summary>
    public void Run(int tasks, Action<int> run)
    {
        var next = -1;
        try
        {
            Parallel.For(0, Math.Min(tasks, threads), parallelism, _ =>
            {
                for (int task; (task = Interlocked.Increment(ref next)) < tasks;)
                {
                    run(task);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
