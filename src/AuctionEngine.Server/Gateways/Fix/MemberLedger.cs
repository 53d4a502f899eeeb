using AuctionEngine.Journal;
using AuctionEngine.Protocols.Fix;

namespace AuctionEngine.Server.Gateways;

/// <summary>A member's session, with the day's orders by every ClOrdID that they have had.</summary>
/// <remarks>Only the session's own commands add an id, so its connection may look one up whenever none of those is on its way.</remarks>
internal sealed class MemberLedger : FixLedger
{
    private readonly Dictionary<string, Use> uses = [];

    public List<FixOrder> Orders { get; } = [];

    /// <summary>The order that has had an id. Ids are unique per symbol, so with no symbol it is the latest.</summary>
    public FixOrder? Find(string id, string symbol)
    {
        var use = uses.GetValueOrDefault(id);
        while (use is not null && symbol.Length > 0 && use.Order.Symbol != symbol)
        {
            use = use.Earlier;
        }

        return use?.Order;
    }

    /// <summary>
    /// The order that a cancel or a replace names, which it must do by the latest id while the order is open.
    /// </summary>
    public FixOrder? TargetOf(FixRequest request)
    {
        var order = request.Kind is FixRequestKind.Cancel or FixRequestKind.Replace
            ? Find(request.OriginalId, request.Symbol)
            : null;
        return order is { Open: 0 } || order?.Id == request.OriginalId ? order : null;
    }

    /// <summary>The order on which a message with this one's ids has already taken effect.</summary>
    public FixOrder? FindRepeated(FixRequest request)
    {
        if (request.Kind == FixRequestKind.New)
        {
            return Find(request.Id, request.Symbol) is { } entered && entered.FirstId == request.Id ? entered : null;
        }

        var order = Find(request.OriginalId, request.Symbol);
        return order is not null && request.Id != order.FirstId && Find(request.Id, order.Symbol) == order
            ? order
            : null;
    }

    public void Name(FixOrder order, string id) => uses[id] = new(order, uses.GetValueOrDefault(id));

    public override void Save(BinaryWriter to)
    {
        base.Save(to);
        var bytes = new ByteWriter();
        bytes.Number(Orders.Count);
        Orders.ForEach(order => FixOrderCodec.Write(bytes, order));

        var places = Orders.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var named = new Stack<FixOrder>();
        foreach (var (id, latest) in uses)
        {
            for (var use = latest; use is not null; use = use.Earlier)
            {
                named.Push(use.Order);
            }

            while (named.TryPop(out var order))
            {
                bytes.Number(places[order]);
                bytes.Text(id);
            }
        }

        to.WriteBlock(bytes.Written);
    }

    public override void Load(BinaryReader from, byte format)
    {
        base.Load(from, format);
        var bytes = new ByteReader(from.ReadBlock(), new());
        for (var count = bytes.Number(); count > 0; count--)
        {
            Orders.Add(FixOrderCodec.Read(ref bytes, format));
        }

        while (!bytes.AtEnd)
        {
            Name(Orders[(int)bytes.Number()], bytes.Text());
        }
    }

    private sealed record Use(FixOrder Order, Use? Earlier);
}
