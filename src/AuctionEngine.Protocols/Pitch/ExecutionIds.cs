namespace AuctionEngine.Protocols.Pitch;

/// <summary>
/// The execution id under which each of a symbol's trades went out in this session, for a Trade Break to name.
/// </summary>
internal sealed class ExecutionIds
{
    private readonly List<ulong> ids = [];
    private long firstTradeId;

    /// <summary>A symbol's trades have consecutive ids, so only the first is kept.</summary>
    public void Add(long tradeId, ulong execution)
    {
        if (tradeId != firstTradeId + ids.Count)
        {
            ids.Clear();
            firstTradeId = tradeId;
        }

        ids.Add(execution);
    }

    /// <summary>Null for a trade from before the feed began.</summary>
    public ulong? Find(long tradeId) =>
        tradeId >= firstTradeId && tradeId < firstTradeId + ids.Count ? ids[(int)(tradeId - firstTradeId)] : null;

    public void Clear() => ids.Clear();

    /// <summary>Each is written as its distance from the one before, which is usually one byte.</summary>
    public void Save(BinaryWriter to)
    {
        to.Write7BitEncodedInt64(firstTradeId);
        to.Write7BitEncodedInt(ids.Count);
        var last = 0UL;
        foreach (var id in ids)
        {
            to.Write7BitEncodedInt64(unchecked((long)(id - last)));
            last = id;
        }
    }

    public void Load(BinaryReader from)
    {
        firstTradeId = from.Read7BitEncodedInt64();
        var last = 0UL;
        for (var count = from.Read7BitEncodedInt(); count > 0; count--)
        {
            last = unchecked(last + (ulong)from.Read7BitEncodedInt64());
            ids.Add(last);
        }
    }
}
