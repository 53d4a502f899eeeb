using System.IO.Hashing;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The answers to one date's requests, by caller and request id. It keeps them as bytes, so that millions cost the collector nothing.</summary>
internal sealed class RequestTable
{
    // Many small indexes, so that none takes long to grow.
    private const int Shards = 256;
    private const int LargestPage = 1 << 20;

    private readonly Dictionary<ulong, (int Page, int Offset)>?[] index = new Dictionary<ulong, (int, int)>?[Shards];
    private readonly List<ArraySegment<byte>> pages = [];
    private readonly ByteWriter key = new();
    private readonly ByteWriter record = new();
    private readonly long salt = Random.Shared.NextInt64();
    private MarketTime midnight;

    /// <summary>The stored answer to a request, if it has been made on the date of <paramref name="now"/>.</summary>
    public ArraySegment<byte>? Find(string caller, string requestId, MarketTime now)
    {
        if (now >= midnight)
        {
            return null;
        }

        var wanted = KeyOf(caller, requestId);
        for (var hash = XxHash3.HashToUInt64(wanted, salt); ShardOf(hash).TryGetValue(hash, out var place); hash++)
        {
            var stored = new ByteReader(pages[place.Page][place.Offset..]);
            if (wanted.SequenceEqual(stored.Bytes()))
            {
                return stored.Bytes();
            }
        }

        return null;
    }

    public void Add(string caller, string requestId, MarketTime time, ReadOnlySpan<byte> answer)
    {
        if (time >= midnight)
        {
            Array.Clear(index);
            pages.Clear();
            midnight = MarketTime.At(time.Date.AddDays(1), 0);
        }

        Add(KeyOf(caller, requestId), answer);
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
                Add(page.Bytes(), page.Bytes());
            }
        }
    }

    private void Add(ReadOnlySpan<byte> request, ReadOnlySpan<byte> answer)
    {
        record.Length = 0;
        record.Bytes(request);
        record.Bytes(answer);
        if (pages.Count == 0 || pages[^1].Count + record.Length > pages[^1].Array!.Length)
        {
            var size = Math.Min(LargestPage, 1024 << Math.Min(pages.Count, 16));
            pages.Add(new(GC.AllocateUninitializedArray<byte>(Math.Max(size, record.Length)), 0, 0));
        }

        var page = pages[^1];
        record.Written.CopyTo(page.Array.AsSpan(page.Count));
        pages[^1] = new(page.Array!, 0, page.Count + record.Length);
        var hash = XxHash3.HashToUInt64(request, salt);
        while (!ShardOf(hash).TryAdd(hash, (pages.Count - 1, page.Count)))
        {
            hash++;
        }
    }

    private Dictionary<ulong, (int Page, int Offset)> ShardOf(ulong hash) => index[hash % Shards] ??= [];

    private ReadOnlySpan<byte> KeyOf(string caller, string requestId)
    {
        key.Length = 0;
        key.Text(caller);
        key.Text(requestId);
        return key.Written;
    }
}
