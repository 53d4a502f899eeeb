using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The answers to one date's requests, by caller and request id. It keeps them as bytes, so that millions cost the collector nothing.</summary>
internal sealed class RequestTable
{
    private const int LargestPage = 1 << 20;

    /// <summary>What an entry takes in the index, whose tables are about half full.</summary>
    private const int IndexBytes = 16;

    private readonly RequestIndex index = new();
    private readonly List<ArraySegment<byte>> pages = [];
    private readonly ByteWriter record = new();
    private readonly Dictionary<string, StrongBox<long>> bytesByCaller = [];
    private (string? Caller, StrongBox<long> Bytes) lastCaller;
    private long bytesInAll;
    private MarketTime midnight;

    /// <summary>
    /// Whether a caller may add a request. None may hold more of the limit than is left, so one that floods leaves
    /// room for the rest.
    /// </summary>
    public bool HasRoom(string caller, MarketTime now, long limit)
    {
        var left = limit - bytesInAll;
        return bytesInAll < left || now >= midnight || (bytesByCaller.GetValueOrDefault(caller)?.Value ?? 0) < left;
    }

    /// <summary>The stored answer to a request, if it has been made on the date of <paramref name="now"/>.</summary>
    public ArraySegment<byte>? Find(in RequestKey key, MarketTime now)
    {
        if (now >= midnight)
        {
            return null;
        }

        for (var probe = 0; index.Next(key.Hash, ref probe) is >= 0 and var place;)
        {
            var stored = new ByteReader(pages[(int)(place / LargestPage)][(int)(place % LargestPage)..]);
            if (RequestKey.Encode(key.Caller, key.RequestId).SequenceEqual(stored.Bytes()))
            {
                return stored.Bytes();
            }
        }

        return null;
    }

    /// <inheritdoc cref="RequestIndex.Prefetch"/>
    public void Prefetch(ReadOnlySpan<RequestKey> keys) => index.Prefetch(keys);

    /// <returns>The answer, in bytes that never change.</returns>
    public ArraySegment<byte> Add(string caller, string requestId, MarketTime time, ReadOnlySpan<byte> answer)
    {
        if (time >= midnight)
        {
            index.Clear();
            pages.Clear();
            bytesByCaller.Clear();
            lastCaller = default;
            bytesInAll = 0;
            midnight = MarketTime.At(time.Date.AddDays(1), 0);
        }

        Add(caller, RequestKey.Encode(caller, requestId), answer);
        return pages[^1][^answer.Length..];
    }

    public void Save(BinaryWriter to)
    {
        to.Write(midnight.UnixNanoseconds);
        to.Write(pages.Count);
        pages.ForEach(page => to.WriteBlock(page));
    }

    public void Load(BinaryReader from)
    {
        midnight = new(from.ReadInt64());
        for (var count = from.ReadInt32(); count > 0; count--)
        {
            for (var page = new ByteReader(from.ReadBlock()); !page.AtEnd;)
            {
                var request = page.Bytes();
                Add(new ByteReader(request).Text(), request, page.Bytes());
            }
        }
    }

    private void Charge(string caller, int bytes)
    {
        if (caller != lastCaller.Caller)
        {
            ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(bytesByCaller, caller, out _);
            total ??= new();
            lastCaller = (caller, total);
        }

        lastCaller.Bytes.Value += bytes;
        bytesInAll += bytes;
    }

    private void Add(string caller, ReadOnlySpan<byte> request, ReadOnlySpan<byte> answer)
    {
        record.Length = 0;
        record.Bytes(request);
        record.Bytes(answer);
        Charge(caller, record.Length + IndexBytes);
        if (pages.Count == 0 || pages[^1].Count + record.Length > pages[^1].Array!.Length)
        {
            var size = Math.Min(LargestPage, 1024 << Math.Min(pages.Count, 16));
            pages.Add(new(GC.AllocateUninitializedArray<byte>(Math.Max(size, record.Length)), 0, 0));
        }

        var page = pages[^1];
        record.Written.CopyTo(page.Array.AsSpan(page.Count));
        pages[^1] = new(page.Array!, 0, page.Count + record.Length);
        index.Add(RequestKey.HashOf(request), ((pages.Count - 1L) * LargestPage) + page.Count);
    }
}
