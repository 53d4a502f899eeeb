using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>The router's session, with the orders that it has sent and had no last word on.</summary>
/// <remarks>Only the router's own notes change those, so its connection may read them whenever none is on its way.</remarks>
internal sealed class RouteLedger : FixLedger
{
    /// <summary>Each by its place in the log, which is also in its ClOrdID.</summary>
    public Dictionary<long, OrderKey> Sent { get; } = [];

    public Dictionary<OrderKey, long> Places { get; } = [];

    /// <summary>What each of the day's ClOrdIDs begins with, so that no other day or run has the same.</summary>
    public string Prefix => $"{Epoch:X8}-";

    public override bool MayRepeat(long index) => Sent.ContainsKey(index);

    public void Add(long place, OrderKey order) => (Sent[place], Places[order]) = (order, place);

    public override void Save(BinaryWriter to)
    {
        base.Save(to);
        var bytes = new ByteWriter();
        foreach (var (place, order) in Sent)
        {
            bytes.Number(place);
            order.Write(bytes);
        }

        to.WriteBlock(bytes.Written);
    }

    public override void Load(BinaryReader from)
    {
        base.Load(from);
        for (var bytes = new ByteReader(from.ReadBlock()); !bytes.AtEnd;)
        {
            Add(bytes.Number(), OrderKey.Read(ref bytes));
        }
    }
}
