using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.ObjectStore;
using NATS.Client.ObjectStore.Models;

namespace AuctionEngine.Journal;

/// <summary>
/// The latest snapshot, as an object in a NATS object store: its chunks, and then a description that makes it the
/// latest.
/// </summary>
/// <remarks>
/// The library's own upload leaves its chunks behind when it fails, and nobody could safely remove them, since a
/// writer that was only frozen may yet finish. So here each message of an upload names the sequence number that it
/// must follow, as the journal's frames do, and whoever clears up first publishes a fence.
/// </remarks>
internal sealed class NatsSnapshots(NatsLink link) : IDisposable
{
    private const string ObjectName = "latest";
    private const int ChunkSize = 128 * 1024;
    private const int SlowestBytesPerSecond = 2 << 20;

    private static readonly TimeSpan DownloadPatience = TimeSpan.FromSeconds(20);

    /// <summary>
    /// How long one chunk may take, and so how long an upload may stand still before it is taken for abandoned.
    /// </summary>
    private static readonly TimeSpan ChunkPatience = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource stop = new();
    private readonly string bucket = link.Snapshots.Bucket;
    private Task tidying = Task.CompletedTask;

    private string StreamName => $"OBJ_{bucket}";

    private string DescriptionSubject => $"$O.{bucket}.M.{Encode(Encoding.UTF8.GetBytes(ObjectName))}";

    public static async ValueTask<ObjectMetadata?> FindAsync(INatsObjStore store, CancellationToken cancellation)
    {
        try
        {
            return await store.GetInfoAsync(ObjectName, cancellationToken: cancellation);
        }
        catch (NatsObjNotFoundException)
        {
            return null;
        }
    }

    /// <summary>
    /// The snapshot's bytes, if there is one. It is fetched whole first, since its digest is checked only at its
    /// end.
    /// </summary>
    public Stream? Fetch()
    {
        if (NatsLink.Wait(timeout => FindAsync(link.Snapshots, timeout), DownloadPatience) is not { } latest)
        {
            return null;
        }

        var patience = DownloadPatience + TimeSpan.FromSeconds((long)(latest.Size / SlowestBytesPerSecond));
        return Spool.Fill(spool => NatsLink.Wait(timeout => DownloadAsync(spool, timeout), patience));
    }

    /// <summary>
    /// Stores a snapshot in place of the last. If NATS does not take it, that is a
    /// <see cref="JournalUnavailableException"/>.
    /// </summary>
    public void Store(Action<Stream> write)
    {
        try
        {
            Upload(write, after: NatsLink.Wait(SweepAsync, ChunkPatience));
        }
        finally
        {
            // Either the old snapshot's chunks or the new one's are now of no use, and the journal may need their room.
            try
            {
                NatsLink.Wait(SweepAsync, ChunkPatience);
            }
            catch (JournalUnavailableException)
            {
                Tidy();
            }
        }
    }

    /// <summary>
    /// Removes, in the background, what an abandoned upload has left. It needs no lease, which a full NATS could
    /// not grant.
    /// </summary>
    public void Tidy()
    {
        if (tidying.IsCompleted)
        {
            tidying = Task.Run(TidyAsync);
        }
    }

    public void Dispose()
    {
        stop.Cancel();
        tidying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        stop.Dispose();
    }

    /// <summary>The object store's form of base 64: the URL alphabet, with padding.</summary>
    private static string Encode(ReadOnlySpan<byte> bytes) =>
        Base64Url.EncodeToString(bytes).PadRight(Base64.GetMaxEncodedToUtf8Length(bytes.Length), '=');

    private string ChunkSubject(string upload) => $"$O.{bucket}.C.{upload}";

    private async ValueTask<ObjectMetadata> DownloadAsync(Stream spool, CancellationToken timeout)
    {
        using var download = CancellationTokenSource.CreateLinkedTokenSource(timeout);
        await using var blocks = new BlockStream(ChunkSize, block =>
        {
            try
            {
                spool.Write(block);
            }
            catch (IOException)
            {
                // The library would tell of this only once its time had run out.
                download.Cancel();
                throw;
            }
        });
        var description = await link.Snapshots.GetAsync(ObjectName, blocks, leaveOpen: true, download.Token);
        blocks.Finish();
        return description;
    }

    private void Upload(Action<Stream> write, ulong after)
    {
        var description = new ObjectMetadata
        {
            Name = ObjectName,
            Bucket = bucket,
            Nuid = RandomNumberGenerator.GetHexString(22),
            MTime = DateTimeOffset.UtcNow,
            Options = new() { MaxChunkSize = ChunkSize },
        };
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var chunks = new BlockStream(ChunkSize, chunk =>
        {
            digest.AppendData(chunk);
            description.Size += (ulong)chunk.Length;
            description.Chunks++;
            after = Publish(ChunkSubject(description.Nuid), chunk.ToArray(), after);
        });
        write(chunks);
        chunks.Finish();

        description.Digest = $"SHA-256={Encode(digest.GetHashAndReset())}";
        Publish(
            DescriptionSubject,
            JsonSerializer.SerializeToUtf8Bytes(description),
            after,
            new() { ["Nats-Rollup"] = "sub" });
    }

    private ulong Publish(string subject, byte[] bytes, ulong after, NatsHeaders? headers = null)
    {
        var answer = NatsLink.Wait(timeout => PublishAsync(subject, bytes, after, headers, timeout), ChunkPatience);
        return answer.Error is { } refusal
            ? throw new JournalUnavailableException($"NATS refused it: {refusal.Description}.")
            : answer.Seq;
    }

    private ValueTask<PubAckResponse> PublishAsync(
        string subject, byte[] bytes, ulong after, NatsHeaders? headers, CancellationToken cancellation) =>
        link.JetStream.PublishAsync(
            subject,
            bytes,
            opts: new() { ExpectedLastSequence = after },
            headers: headers,
            cancellationToken: cancellation);

    private async Task TidyAsync()
    {
        for (ulong? seen = null; ; await Task.Delay(ChunkPatience, stop.Token))
        {
            try
            {
                var contents = await LookAsync(stop.Token);
                if (contents.Leftovers == 0)
                {
                    return;
                }

                if (contents.Last == seen)
                {
                    await RemoveLeftoversAsync(contents, stop.Token);
                    return;
                }

                seen = contents.Last;
            }
            catch (Exception error) when (NatsLink.IsFailure(error))
            {
                // The next round tries again.
            }
        }
    }

    /// <returns>The sequence number that an upload must follow.</returns>
    private async ValueTask<ulong> SweepAsync(CancellationToken cancellation)
    {
        var contents = await LookAsync(cancellation);
        return contents.Leftovers == 0 ? contents.Last : await RemoveLeftoversAsync(contents, cancellation);
    }

    private async Task<Contents> LookAsync(CancellationToken cancellation)
    {
        var stream = await link.JetStream.GetStreamAsync(StreamName, cancellationToken: cancellation);
        var latest = await FindAsync(link.Snapshots, cancellation);
        var kept = latest is null ? 0 : latest.Chunks + 1L;
        return new(stream, latest, stream.Info.State.LastSeq, stream.Info.State.Messages - kept);
    }

    /// <summary>Removes all that comes before the latest snapshot, and all that comes after.</summary>
    /// <remarks>
    /// A purge by subject would be shorter, but NATS 2.9.10 goes on counting what that removes against its limit.
    /// </remarks>
    /// <returns>The sequence number that an upload must follow.</returns>
    private async Task<ulong> RemoveLeftoversAsync(Contents contents, CancellationToken cancellation)
    {
        var (first, last) = await FindLatestAsync(contents, cancellation);
        var fence = await FenceAsync(contents.Last, cancellation);
        if (last > contents.Last || fence.Error is { ErrCode: NatsLink.WrongLastSequence })
        {
            throw new NatsException("another server is storing a snapshot");
        }

        var left = contents.Leftovers;
        if (first > 1)
        {
            left -= (await contents.Stream.PurgeAsync(new() { Seq = first }, cancellation)).Purged;
        }

        for (var message = contents.Last; message > last && left > 0; message--)
        {
            left -= await TryDeleteAsync(message, cancellation) ? 1 : 0;
        }

        // While NATS had no room for the fence, it had none for the rest of an upload either.
        if (fence.Error is not null)
        {
            fence = await FenceAsync(contents.Last, cancellation);
            fence.EnsureSuccess();
        }

        await TryDeleteAsync(fence.Seq, cancellation);
        return fence.Seq;
    }

    /// <summary>The first and last messages of the latest snapshot. With none, every message comes before it.</summary>
    private async Task<(ulong First, ulong Last)> FindLatestAsync(Contents contents, CancellationToken cancellation)
    {
        if (contents.Latest is not { } latest)
        {
            return (contents.Last + 1, contents.Last);
        }

        var chunk = await contents.Stream.GetAsync(
            new() { Seq = 1, NextBySubj = ChunkSubject(latest.Nuid!) }, cancellation);
        var description = await contents.Stream.GetAsync(new() { LastBySubj = DescriptionSubject }, cancellation);
        return (chunk.Message.Seq, description.Message.Seq);
    }

    private ValueTask<PubAckResponse> FenceAsync(ulong after, CancellationToken cancellation) =>
        PublishAsync(ChunkSubject("fence"), [], after, null, cancellation);

    private async Task<bool> TryDeleteAsync(ulong message, CancellationToken cancellation)
    {
        try
        {
            return (await link.JetStream.DeleteMessageAsync(
                StreamName, new() { Seq = message, NoErase = true }, cancellation)).Success;
        }
        catch (NatsJSApiException)
        {
            // It was removed before.
            return false;
        }
    }

    /// <summary>
    /// What the store's stream held when its last message was <paramref name="Last"/>, with a count of those that
    /// are of no use.
    /// </summary>
    private sealed record Contents(INatsJSStream Stream, ObjectMetadata? Latest, ulong Last, long Leftovers);
}
