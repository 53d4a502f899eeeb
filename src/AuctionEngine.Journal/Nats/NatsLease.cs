using System.Diagnostics;
using System.Globalization;
using NATS.Client.KeyValueStore;

namespace AuctionEngine.Journal;

/// <summary>Elects one writer: the holder rewrites a key four times a lease, and another may take it once it has seen no change for a whole lease.</summary>
/// <remarks>Each server times the lease on its own steady clock, so clocks need not agree. The lease only says who should try; the log's fence decides who can.</remarks>
internal sealed class NatsLease(INatsKVStore bucket, string name, TimeSpan length, Action changed) : IDisposable
{
    private const string Key = "writer";
    private const string NoClaim = "0";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource stop = new();
    private readonly string claim = string.Create(CultureInfo.InvariantCulture, $"{(long)length.TotalMilliseconds} {name}");
    private Task? running;
    private ulong revision;
    private long seenAt = Stopwatch.GetTimestamp();
    private long renewedAt;
    private volatile bool isMine;
    private volatile bool isWanted = true;
    private bool isRevisionSure;

    /// <summary>
    /// Whether this server could write. While it could not, it gives the lease up and does not compete for it.
    /// </summary>
    public bool IsWanted { get => isWanted; set => isWanted = value; }

    /// <summary>Whether nobody else is known to have taken it.</summary>
    public bool IsMine => isMine;

    public bool IsHeld => isMine && Stopwatch.GetElapsedTime(Volatile.Read(ref renewedAt)) < length;

    /// <summary>Starts to compete, and waits for the first try.</summary>
    public void Seek()
    {
        if (running is null)
        {
            Task.Run(TickAsync).Wait();
            running = Task.Run(RunAsync);
        }
    }

    /// <summary>Gives the lease up, so that a standby need not wait for it to run out.</summary>
    public void Dispose()
    {
        stop.Cancel();
        running?.Wait();
        stop.Dispose();
        if (isMine)
        {
            using var timeout = new CancellationTokenSource(NatsLink.Patience);
            Task release = bucket.UpdateAsync(Key, NoClaim, revision, cancellationToken: timeout.Token).AsTask();
            release.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    private static TimeSpan LengthOf(string? claim) => TimeSpan.FromMilliseconds(long.TryParse(claim?.Split(' ')[0], CultureInfo.InvariantCulture, out var length) ? length : 0);

    private async Task RunAsync()
    {
        while (true)
        {
            await Task.Delay(Interval, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (stop.IsCancellationRequested)
            {
                return;
            }

            await TickAsync();
        }
    }

    private async Task TickAsync()
    {
        using var timeout = new CancellationTokenSource(NatsLink.Patience);
        try
        {
            var due = isMine && isRevisionSure ? Stopwatch.GetElapsedTime(renewedAt) >= length / 4 : await MayClaimAsync(timeout.Token);
            if (!IsWanted)
            {
                await GiveUpAsync(timeout.Token);
            }
            else if (due)
            {
                await ClaimAsync(timeout.Token);
            }
        }
        catch (Exception error) when (NatsLink.IsFailure(error) || error is OutOfMemoryException)
        {
            // While NATS is away the holder cannot renew either, so its time starts again.
            isRevisionSure = false;
            seenAt = Stopwatch.GetTimestamp();
        }
    }

    private async Task ClaimAsync(CancellationToken cancellation)
    {
        var (sent, wasHeld) = (Stopwatch.GetTimestamp(), IsHeld);
        revision = await bucket.UpdateAsync(Key, claim, revision, cancellationToken: cancellation);
        Volatile.Write(ref renewedAt, sent);
        isMine = true;
        isRevisionSure = true;
        if (!wasHeld)
        {
            changed();
        }
    }

    private async Task GiveUpAsync(CancellationToken cancellation)
    {
        if (isMine)
        {
            isMine = false;
            revision = await bucket.UpdateAsync(Key, NoClaim, revision, cancellationToken: cancellation);
        }
    }

    private async Task<bool> MayClaimAsync(CancellationToken cancellation)
    {
        var found = await bucket.TryGetEntryAsync<string>(Key, cancellationToken: cancellation);
        var (latest, value) = found switch
        {
            { Success: true } => (found.Value.Revision, found.Value.Value),
            { Error: NatsKVKeyDeletedException deleted } => (deleted.Revision, null),
            { Error: NatsKVKeyNotFoundException } => (0ul, null),
            _ => throw found.Error,
        };
        if (latest != revision)
        {
            revision = latest;
            seenAt = Stopwatch.GetTimestamp();
        }

        isMine = value == claim;
        return isMine || Stopwatch.GetElapsedTime(seenAt) >= LengthOf(value);
    }
}
