using AuctionEngine.Protocols.Fix;
using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

// The report for each event about an order that came over FIX.
internal sealed partial class MemberSessions
{
    private void Accept(in OrderAccepted e)
    {
        if (asked is not var (ledger, request, _))
        {
            return;
        }

        var order = new FixOrder(e.Symbol, request.Id, PitchIds.Order(State.Exchange.FindListing(e.Symbol)!.Index, e.Number), request.Terms) { Limit = e.Price, Total = e.Quantity, Open = e.Quantity };
        ledger.Orders.Add(order);
        ledger.Name(order, request.Id);
        open[new(e.Symbol, e.Member, e.Id)] = (ledger, order);

        var working = e.WorkingPrice ?? e.Price;
        Send(ledger, reports.Accepted(order, e.Time, working, isShown ? working : null));
    }

    private void Modify(in OrderModified e)
    {
        if (open.TryGetValue(new(e.Symbol, e.Member, e.Id), out var entry) && entry is var (ledger, order))
        {
            var formerId = order.Id;
            (order.Id, order.Limit, order.Open, order.Total) = (asked?.Request.Id ?? formerId, e.Price, e.Quantity, order.Filled + e.Quantity);
            Send(ledger, reports.Replaced(order, e.Time, formerId));
        }
    }

    private void Cancel(in OrderCancelled e)
    {
        if (open.Remove(new(e.Symbol, e.Member, e.Id), out var entry) && entry is var (ledger, order))
        {
            (order.Open, var answered) = (0, e.Reason == CancelReason.Requested ? order.PendingCancel : "");
            Send(ledger, reports.Cancelled(order, e.Time, e.Reason, answered));
            order.PendingCancel = answered.Length > 0 ? "" : order.PendingCancel;
            RefusePendingCancel(ledger, order);
        }
    }

    private void Fill(in OrderKey key, MarketTime time, long shares, Price price, long left, char liquidity)
    {
        if (open.TryGetValue(key, out var entry) && entry is var (ledger, order))
        {
            (order.Open, order.Filled, order.Value) = (left, order.Filled + shares, order.Value + ((decimal)shares * price.Units));
            Send(ledger, reports.Filled(order, time, shares, price, liquidity));
            if (left == 0)
            {
                open.Remove(key);
                RefusePendingCancel(ledger, order);
            }
        }
    }

    /// <summary>A cancel that waited for an order's return has lost the race.</summary>
    private void RefusePendingCancel(MemberLedger ledger, FixOrder order)
    {
        if (order.PendingCancel.Length > 0)
        {
            Send(ledger, reports.CancelRejected(FixRequestKind.Cancel, order.PendingCancel, order.Id, order, new(RejectReason.UnknownOrder, "The order ended before it was back from the other market.")));
            order.PendingCancel = "";
        }
    }

    private sealed class Sink(MemberSessions sessions) : EventSink
    {
        public override void On(in OrderAccepted e) => sessions.Accept(e);

        public override void On(in OrderModified e) => sessions.Modify(e);

        public override void On(in OrderCancelled e) => sessions.Cancel(e);

        public override void On(in RouteFilled e) => sessions.Fill(new(e.Symbol, e.Member, e.Id), e.Time, e.Quantity, e.Price, e.OpenQuantity, 'X');

        public override void On(in Trade e)
        {
            if (sessions.open.Count > 0)
            {
                var (buyer, seller) = e.Aggressor switch { null => ('C', 'C'), Side.Buy => ('R', 'A'), _ => ('A', 'R') };
                sessions.Fill(new(e.Symbol, e.BuyMember, e.BuyId), e.Time, e.Quantity, e.Price, e.BuyOpenQuantity, buyer);
                sessions.Fill(new(e.Symbol, e.SellMember, e.SellId), e.Time, e.Quantity, e.Price, e.SellOpenQuantity, seller);
            }
        }

        public override void On(in OrderRepriced e)
        {
            if (sessions.open.TryGetValue(new(e.Symbol, e.Member, e.Id), out var entry))
            {
                sessions.Send(entry.Ledger, sessions.reports.Repriced(entry.Order, e));
            }
        }

        public override void On(in CommandRejected e)
        {
            sessions.wasRejected = true;
            sessions.Refuse(new(e.Reason, e.Message));
        }
    }
}
