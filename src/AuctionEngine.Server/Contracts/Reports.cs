using AuctionEngine.Client;
using AuctionEngine.Engine;
using AuctionEngine.Journal;
using AuctionEngine.Server.Publishing;
using static AuctionEngine.Server.Contracts.WireValues;
using Kind = AuctionEngine.V1.Report.EventOneofCase;

namespace AuctionEngine.Server.Contracts;

/// <summary>What a member is told of its orders.</summary>
internal static class Reports
{
    /// <summary>An event as a report, or null if it is not about a member's order or command.</summary>
    public static V1.Report? From(IExchangeEvent? e, long sequence = 0)
    {
        var (id, member, report) = e switch
        {
            OrderAccepted order => (order.Id, order.Member, new V1.Report { Accepted = From(order) }),
            CommandRejected no => (no.Id, no.Member, new() { Rejected = new() { Action = no.Action.ToWire(), Reason = no.Reason.ToWire(), Message = no.Message } }),
            OrderCancelled order => (order.Id, order.Member, new() { Cancelled = From(order) }),
            OrderModified order => (order.Id, order.Member, new() { Modified = new V1.Modified { Qty = order.Quantity }.With(order.Price, (m, price) => m.Price = price) }),
            OrderRepriced order => (order.Id, order.Member, new()
            {
                Repriced = new V1.Repriced { Price = order.Price.ToString(), Reason = order.Reason.ToWire() }.With(order.DisplayPrice, (m, price) => m.DisplayPrice = price),
            }),
            Fill fill => (fill.Id, fill.Member, new() { Fill = From(fill) }),
            MemberStatusChanged change =>
                (default, change.Member, new() { MemberStatus = new() { Blocked = change.Blocked } }),
            FillBusted bust => (bust.Id, bust.Member, new() { Busted = From(bust) }),
            OrderRouted order => (order.Id, order.Member, new() { Routed = new() { Side = order.Side.ToWire(), Qty = order.Quantity, Price = order.Price.ToString() } }),
            RouteFilled fill => (fill.Id, fill.Member, new() { RouteFilled = new() { Qty = fill.Quantity, Price = fill.Price.ToString(), OpenQty = fill.OpenQuantity } }),
            _ => (default(OrderId), "", (V1.Report?)null),
        };
        if (report is not null)
        {
            report.Seq = (ulong)sequence;
            report.Time = e!.Time.ToWire();
            report.Symbol = e.Symbol;
            report.Id = id.ToString();
            report.Member = member;
        }

        return report;
    }

    /// <summary>The event in a report, or null for a fill, which is only half of one.</summary>
    public static IExchangeEvent? ToEvent(this V1.Report report)
    {
        var (time, symbol, id, member) = (report.Time.ToCore(), report.Symbol, new OrderId(report.Id), report.Member);
        return report switch
        {
            { EventCase: Kind.Accepted, Accepted: var order } => new OrderAccepted
            {
                Time = time,
                Symbol = symbol,
                Id = id,
                Member = member,
                Side = order.Side.ToCore(),
                Type = order.Type.ToCore(),
                Quantity = order.Qty,
                TimeInForce = order.Tif == default ? null : order.Tif.ToCore(),
                Price = OptionalPrice(order.Price),
                WorkingPrice = OptionalPrice(order.WorkingPrice),
            },
            { EventCase: Kind.Rejected, Rejected: var no } =>
                new CommandRejected { Time = time, Symbol = symbol, Id = id, Member = member, Action = no.Action.ToCore(), Reason = no.Reason.ToCore(), Message = no.Message },
            { EventCase: Kind.Cancelled, Cancelled: var order } => new OrderCancelled
            {
                Time = time,
                Symbol = symbol,
                Id = id,
                Member = member,
                Quantity = order.Qty,
                Reason = order.Reason.ToCore(),
                By = order.By == default ? null : order.By.ToCore(),
            },
            { EventCase: Kind.MemberStatus, MemberStatus: var change } =>
                new MemberStatusChanged { Time = time, Symbol = symbol, Member = member, Blocked = change.Blocked },
            { EventCase: Kind.Busted, Busted: var bust } => new FillBusted
            {
                Time = time,
                Symbol = symbol,
                Id = id,
                Member = member,
                TradeId = bust.TradeId,
                Side = bust.Side.ToCore(),
                Quantity = bust.Qty,
                Price = Price.Parse(bust.Price),
            },
            { EventCase: Kind.Modified, Modified: var order } =>
                new OrderModified { Time = time, Symbol = symbol, Id = id, Member = member, Quantity = order.Qty, Price = OptionalPrice(order.Price) },
            { EventCase: Kind.Repriced, Repriced: var order } => new OrderRepriced
            {
                Time = time,
                Symbol = symbol,
                Id = id,
                Member = member,
                Price = Price.Parse(order.Price),
                DisplayPrice = OptionalPrice(order.DisplayPrice),
                Reason = order.Reason.ToCore(),
            },
            { EventCase: Kind.Routed, Routed: var order } =>
                new OrderRouted { Time = time, Symbol = symbol, Id = id, Member = member, Side = order.Side.ToCore(), Quantity = order.Qty, Price = Price.Parse(order.Price) },
            { EventCase: Kind.RouteFilled, RouteFilled: var fill } =>
                new RouteFilled { Time = time, Symbol = symbol, Id = id, Member = member, Quantity = fill.Qty, Price = Price.Parse(fill.Price), OpenQuantity = fill.OpenQty },
            _ => null,
        };
    }

    /// <summary>The answer to a command, from its rejection or else its first event.</summary>
    public static V1.Answer Answer(
        string requestId, MarketTime time, IExchangeEvent? e, SymbolTally? tally, int partition)
    {
        var report = From(e);
        var symbols = From(tally);
        return new()
        {
            RequestId = requestId,
            Time = report?.Time ?? time.ToWire(),
            Accepted = report?.Rejected is null,
            Reason = report?.Rejected?.Reason ?? default,
            Message = symbols is { Refused: > 0 } ? symbols.Summary() : report?.Rejected?.Message ?? "",
            Symbols = symbols,
            Report = report,
            Partition = (uint)partition,
        };
    }

    public static V1.SymbolTally? From(SymbolTally? tally) => tally is null or { IsEmpty: true } ? null : new()
    {
        Accepted = (uint)tally.Accepted,
        Refused = (uint)tally.Refused,
        Refusals =
        {
            tally.Refusals.Select(no => new V1.SymbolRefusal
            {
                Symbol = no.Symbol,
                Reason = no.Reason.ToWire(),
                Message = no.Message,
            }),
        },
    };

    public static V1.OpenOrder From(OrderView order) => new V1.OpenOrder
    {
        Symbol = order.Symbol,
        Id = order.Id.ToString(),
        Member = order.Member,
        Side = order.Side.ToWire(),
        Type = order.Type.ToWire(),
        Tif = order.TimeInForce?.ToWire() ?? default,
        OpenQty = order.OpenQuantity,
        DisplayedQty = order.DisplayedQuantity,
        Book = order.Book.ToWire(),
        Locked = order.Locked,
        Capacity = order.Capacity?.ToWire() ?? default,
        Flags = { FlagsOf(order) },
    }
        .With(order.Limit, (m, price) => m.Price = price)
        .With(order.WorkingPrice, (m, price) => m.WorkingPrice = price)
        .With(order.DisplayPrice, (m, price) => m.DisplayPrice = price)
        .With(order.Display, (m, shares) => m.Display = shares)
        .With(order.ImprovePrice, (m, price) => m.ImprovePrice = price);

    private static IEnumerable<string> FlagsOf(OrderView order)
    {
        var flags = Enum.GetValues<OrderInstructions>()
            .Where(flag => (order.Instructions & flag) != 0)
            .Select(flag => flag.Word());
        return order.SelfTradePrevention is { } mode ? flags.Append($"{CommandFields.Stp}={mode.Word()}") : flags;
    }

    private static V1.Accepted From(OrderAccepted order) =>
        new V1.Accepted { Side = order.Side.ToWire(), Type = order.Type.ToWire(), Tif = order.TimeInForce?.ToWire() ?? default, Qty = order.Quantity }
            .With(order.Price, (m, price) => m.Price = price)
            .With(order.WorkingPrice, (m, price) => m.WorkingPrice = price);

    private static V1.Cancelled From(OrderCancelled order) =>
        new() { Qty = order.Quantity, Reason = order.Reason.ToWire(), By = order.By?.ToWire() ?? default };

    private static V1.Busted From(FillBusted bust) =>
        new() { TradeId = bust.TradeId, Side = bust.Side.ToWire(), Qty = bust.Quantity, Price = bust.Price.ToString() };

    private static V1.Fill From(Fill fill) => new()
    {
        TradeId = fill.TradeId,
        Side = fill.IsBuy ? V1.Side.Buy : V1.Side.Sell,
        Qty = fill.Quantity,
        Price = fill.Price.ToString(),
        OpenQty = fill.OpenQuantity,
        Auction = fill.Auction?.ToWire() ?? default,
        Directed = fill.Directed,
    };
}
