namespace AuctionEngine.Server.Sequencing;

/// <summary>A snapshot that is stored.</summary>
/// <param name="Time">The journal's time, from which a start would now replay.</param>
/// <param name="Commands">How many of the run's commands it covers.</param>
/// <param name="Pause">How long nothing else was done.</param>
internal sealed record StoredSnapshot(MarketTime Time, long Commands, TimeSpan Pause);

/// <summary>Asks the writer to store a snapshot between two batches.</summary>
internal sealed class SnapshotCall : Call
{
    private readonly TaskCompletionSource<StoredSnapshot> done = new(
        TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<StoredSnapshot> Task => done.Task;

    /// <summary>The writer sets it once it has stored the snapshot.</summary>
    public TimeSpan Pause { get; set; }

    public override void Run(ExchangeState state) => done.TrySetResult(new(state.Reached, state.Commands, Pause));

    public override void Fail(Exception error) => done.TrySetException(error);
}
