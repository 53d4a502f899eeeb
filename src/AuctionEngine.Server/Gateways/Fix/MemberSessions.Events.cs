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

        var pitchId = PitchIds.Order(State.View.KeyOf(e.Symbol)!.Value.Index, e.Number);
        var order = new FixOrder(e.Symbol, request.Id, pitchId, request.Terms)
        {
            Handling = handling,
            Limit = e.Price,
            Total = e.Quantity,
            Open = e.Quantity,
        };
        ledger.Orders.Add(order);
        ledger.Name(order, request.Id);
        open[new(e.Symbol, e.Member, e.Id)] = (ledger, order);

        var working = e.WorkingPrice ?? e.Price;
        Send(ledger, reports.Accepted(order, e.Time, working, isShown ? working : null));
    }

    private void Modify(in OrderModified e)
    {
        var key = new OrderKey(e.Symbol, e.Member, e.Id);
        if (!open.TryGetValue(key, out var entry))
        {
            return;
        }

        var (ledger, order) = entry;
        if (key != changing)
        {
            order.Decrement(e.Quantity);
            Send(ledger, reports.Decremented(order, e.Time));
            return;
        }

        changing = null;
        var formerId = order.Id;
        order.Limit = e.Price;
        order.Resize(e.Quantity);
        if (asked?.Request is { Kind: FixRequestKind.Replace } replace)
        {
            order.Id = replace.Id;
            if (replace.Terms.Account.Length > 0)
            {
                order.Terms = order.Terms with { Account = replace.Terms.Account };
            }
        }

        Send(ledger, reports.Replaced(order, e.Time, formerId));
    }

    private void Cancel(in OrderCancelled e)
    {
        var isOfMassCancel = asked?.Request.Kind == FixRequestKind.MassCancel
            && e.Reason is CancelReason.Requested or CancelReason.Blocked;
        massCancelled += isOfMassCancel ? 1 : 0;
        if (!open.Remove(new(e.Symbol, e.Member, e.Id), out var entry))
        {
            return;
        }

        var (ledger, order) = entry;
        var cancelId = "";
        if (e.Reason == CancelReason.Requested)
        {
            cancelId = order.PendingCancel;
            order.PendingCancel = "";
        }

        if (cancelId.Length > 0 && e.By is null && order is { PendingKind: FixRequestKind.Replace, Filled: > 0 })
        {
            // An order that is replaced down to its filled shares is filled (FIX 4.2, Appendix D).
            var formerId = order.Id;
            order.Id = cancelId;
            order.Resize(open: 0);
            Send(ledger, reports.Replaced(order, e.Time, formerId));
            return;
        }

        order.Cancel();
        if (!(isOfMassCancel && asked is ({ } asker, { IsAcknowledgedOnce: true }, _) && asker == ledger))
        {
            Send(ledger, reports.Cancelled(order, e, cancelId));
        }

        RefusePendingCancel(ledger, order);
    }

    /// <summary>Another market's fill has no trade id.</summary>
    private void Fill(
        in OrderKey key, MarketTime time, long? tradeId, long shares, Price price, long left, char liquidity)
    {
        if (!open.TryGetValue(key, out var entry))
        {
            return;
        }

        var (ledger, order) = entry;
        order.Fill(shares, price, left);
        Send(ledger, reports.Filled(order, time, shares, price, liquidity));
        if (tradeId is { } id)
        {
            order.Remember(new(id, ExecId: reports.Count, order.Status));
        }

        if (left == 0)
        {
            open.Remove(key);
            RefusePendingCancel(ledger, order);
        }
    }

    /// <summary>The order may have ended, so it is looked for in each of its member's sessions.</summary>
    private void Bust(in FillBusted e)
    {
        var id = e.Id.ToString();
        foreach (var ledger in Ledgers)
        {
            if (ledger.Key.Member == e.Member
                && ledger.Find(id, e.Symbol) is { } order
                && order.FirstId == id
                && order.FindFill(e.TradeId) is { } fill)
            {
                order.Bust(e.Quantity, e.Price);
                Send(ledger, reports.Busted(order, fill, e));
            }
        }
    }

    /// <summary>A cancel that waited for an order's return has lost the race.</summary>
    private void RefusePendingCancel(MemberLedger ledger, FixOrder order)
    {
        if (order.PendingCancel.Length > 0)
        {
            var refusal = new Refusal(
                RejectReason.UnknownOrder, "The order ended before it was back from the other market.");
            Send(ledger, reports.CancelRejected(order.PendingKind, order.PendingCancel, order.Id, order, refusal));
            order.PendingCancel = "";
        }
    }

    private sealed class Sink(MemberSessions sessions) : EventSink
    {
        public override void On(in OrderAccepted e) => sessions.Accept(e);

        public override void On(in OrderModified e) => sessions.Modify(e);

        public override void On(in OrderCancelled e) => sessions.Cancel(e);

        public override void On(in RouteFilled e) =>
            sessions.Fill(
                new(e.Symbol, e.Member, e.Id), e.Time, tradeId: null, e.Quantity, e.Price, e.OpenQuantity, 'X');

        public override void On(in FillBusted e) => sessions.Bust(e);

        public override void On(in Trade e)
        {
            if (sessions.open.Count > 0)
            {
                var (buyer, seller) = e.Aggressor switch { null => ('C', 'C'), Side.Buy => ('R', 'A'), _ => ('A', 'R') };
                sessions.Fill(
                    new(e.Symbol, e.BuyMember, e.BuyId),
                    e.Time,
                    e.TradeId,
                    e.Quantity,
                    e.Price,
                    e.BuyOpenQuantity,
                    buyer);
                sessions.Fill(
                    new(e.Symbol, e.SellMember, e.SellId),
                    e.Time,
                    e.TradeId,
                    e.Quantity,
                    e.Price,
                    e.SellOpenQuantity,
                    seller);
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
