using System.Runtime.InteropServices;

namespace AuctionEngine.Protocols.Pitch;

/// <summary>What a reader of our feed knows after some message, from which the spin service makes its images.</summary>
internal sealed class PitchBook
{
    private readonly Dictionary<ulong, Entry> orders;
    private readonly Dictionary<ulong, (char Status, bool Restricted)> statuses;
    private readonly Dictionary<ulong, byte[]> updates;
    private uint seconds;
    private long stamps;

    public PitchBook() => (orders, statuses, updates) = ([], [], []);

    public PitchBook(PitchBook other) => (orders, statuses, updates, seconds, stamps) = (new(other.orders), new(other.statuses), new(other.updates), other.seconds, other.stamps);

    public int Orders => orders.Count;

    public void Apply(PitchPacket packet)
    {
        foreach (var message in packet.Messages)
        {
            Apply(message);
        }
    }

    /// <summary>Writes the Time, each symbol's status, the orders in priority order, and the latest update of each auction that is still to come.</summary>
    public void WriteImage(PitchWriter writer)
    {
        writer.Time(seconds);
        foreach (var (symbol, (status, restricted)) in statuses)
        {
            writer.TradingStatus(new(symbol), status, restricted);
        }

        foreach (var (id, order) in orders.OrderBy(pair => pair.Value.Priority))
        {
            writer.Add(id, order.IsBuy, order.Shares, order.Symbol, order.Price);
        }

        foreach (var update in updates.Values)
        {
            writer.Copy(update);
        }
    }

    private void Apply(PitchMessage message)
    {
        var (id, shares) = (message.Number(PitchField.Order), (uint)message.Number(PitchField.Shares));
        switch (message.Type)
        {
            case PitchType.Time:
                seconds = (uint)message.Number(PitchField.Seconds);
                break;
            case PitchType.UnitClear:
                orders.Clear();
                statuses.Clear();
                updates.Clear();
                break;
            case PitchType.AddShort or PitchType.AddLong or PitchType.AddExpanded:
                orders[id] = new(PitchSymbol.Of(message.Text(PitchField.Symbol)), message.Number(PitchField.Side) == 'B', new((long)message.Units(PitchField.Price)), shares, ++stamps);
                break;
            case PitchType.ModifyShort or PitchType.ModifyLong:
                orders[id] = orders[id] with { Price = new((long)message.Units(PitchField.Price)), Shares = shares, Stamp = ++stamps };
                break;
            case PitchType.Executed or PitchType.ExecutedAtPrice or PitchType.ReduceShort or PitchType.ReduceLong when orders[id].Shares > shares:
                CollectionsMarshal.GetValueRefOrNullRef(orders, id).Shares -= shares;
                break;
            case PitchType.Executed or PitchType.ExecutedAtPrice or PitchType.ReduceShort or PitchType.ReduceLong or PitchType.Delete:
                orders.Remove(id);
                break;
            case PitchType.TradingStatus:
                var (symbol, status) = (message.Number(PitchField.Symbol), (char)message.Number(PitchField.Status));
                if (statuses.GetValueOrDefault(symbol).Status != status)
                {
                    updates.Remove(symbol);
                }

                statuses[symbol] = (status, message.Number(PitchField.RegSho) == '1');
                break;
            case PitchType.AuctionUpdate:
                updates[message.Number(PitchField.Symbol)] = message.Bytes.ToArray();
                break;
            case PitchType.AuctionSummary:
                updates.Remove(message.Number(PitchField.Symbol));
                break;
        }
    }

    private record struct Entry(PitchSymbol Symbol, bool IsBuy, Price Price, uint Shares, long Stamp)
    {
        public readonly (ulong, bool, long, long) Priority => (Symbol.Bytes, !IsBuy, IsBuy ? -Price.Units : Price.Units, Stamp);
    }
}
