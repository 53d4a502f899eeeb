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

    /// <summary>The order that a cancel or a replace names, which it must do by the order's latest id.</summary>
    public FixOrder? TargetOf(FixRequest request) =>
        request.Kind != FixRequestKind.New && Find(request.OriginalId, request.Symbol) is { } order && order.Id == request.OriginalId ? order : null;

    public void Name(FixOrder order, string id) => uses[id] = new(order, uses.GetValueOrDefault(id));

    public override void Save(BinaryWriter to)
    {
        base.Save(to);
        var bytes = new ByteWriter();
        bytes.Number(Orders.Count);
        Orders.ForEach(order => Write(bytes, order));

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

    public override void Load(BinaryReader from)
    {
        base.Load(from);
        var bytes = new ByteReader(from.ReadBlock(), new());
        for (var count = bytes.Number(); count > 0; count--)
        {
            Orders.Add(new(bytes.Name(), bytes.Text(), bytes.Fixed(), FixNote.ReadTerms(ref bytes))
            {
                Id = bytes.Text(),
                Limit = bytes.OptionalPrice(),
                Total = bytes.Number(),
                Open = bytes.Number(),
                Filled = bytes.Number(),
                Value = (decimal)new UInt128(bytes.Fixed(), bytes.Fixed()),
                PendingCancel = bytes.Text(),
                CancelOwed = bytes.Flag(),
            });
        }

        while (!bytes.AtEnd)
        {
            Name(Orders[(int)bytes.Number()], bytes.Text());
        }
    }

    private static void Write(ByteWriter to, FixOrder order)
    {
        to.Text(order.Symbol);
        to.Text(order.FirstId);
        to.Fixed(order.PitchId);
        FixNote.Write(to, order.Terms);
        to.Text(order.Id);
        to.Optional(order.Limit?.Units);
        to.Number(order.Total);
        to.Number(order.Open);
        to.Number(order.Filled);
        to.Fixed((ulong)((UInt128)order.Value >> 64));
        to.Fixed((ulong)(UInt128)order.Value);
        to.Text(order.PendingCancel);
        to.Flag(order.CancelOwed);
    }

    private sealed record Use(FixOrder Order, Use? Earlier);
}
