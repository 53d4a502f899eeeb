using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>Keeps what a stream delivers.</summary>
internal sealed class Recording<T> : IDisposable
{
    private readonly ConcurrentQueue<T> items = [];
    private readonly IDisposable subscription;
    private volatile ExceptionDispatchInfo? failure;

    public Recording(IObservable<T> stream) => subscription = stream.Subscribe(items.Enqueue, error => failure = ExceptionDispatchInfo.Capture(error));

    public IReadOnlyList<T> Items => items.ToArray();

    /// <summary>Waits for a condition, and fails if the stream does.</summary>
    public async Task<IReadOnlyList<T>> UntilAsync(string what, Func<IReadOnlyList<T>, bool> done)
    {
        await Clusters.UntilAsync(what, () =>
        {
            failure?.Throw();
            return Task.FromResult(done(Items));
        });
        return Items;
    }

    public void Dispose() => subscription.Dispose();
}
