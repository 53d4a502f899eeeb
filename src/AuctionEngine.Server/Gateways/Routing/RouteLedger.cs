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

    /// <summary>Of those that have been reported partly filled.</summary>
    public Dictionary<OrderKey, AwayFills> Fills { get; } = [];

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
            Fills.GetValueOrDefault(order).Write(bytes);
        }

        to.WriteBlock(bytes.Written);
    }

    public override void Load(BinaryReader from, byte format)
    {
        base.Load(from, format);
        for (var bytes = new ByteReader(from.ReadBlock()); !bytes.AtEnd;)
        {
            var place = bytes.Number();
            Add(place, OrderKey.Read(ref bytes));
            if (format > 1)
            {
                Fills[Sent[place]] = AwayFills.Read(ref bytes);
            }
        }
    }
}
