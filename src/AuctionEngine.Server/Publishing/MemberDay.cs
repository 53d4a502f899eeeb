using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>One member's open orders, and its finished orders and fills of the clock's date.</summary>
/// <remarks>
/// Whoever asks first reads the reports that are new, on its own thread. So an answer costs the sequencer
/// nothing.
/// </remarks>
internal sealed class MemberDay(MemberReports log)
{
    private const int BatchBytes = 64 * 1024;

    private readonly Lock gate = new();
    private readonly Dictionary<(string Symbol, OrderId Id), OrderRecord> orders = [];
    private readonly List<FillRecord> fills = [];
    private DateOnly date;
    private long next = 1;

    /// <summary>The latest date of which some reports were forgotten before they were read.</summary>
    private DateOnly? incompleteDate;

    /// <summary>
    /// The latest order with an id. An order that was accepted is not hidden by a later one that was rejected.
    /// </summary>
    public OrderRecord? FindOrder(string symbol, OrderId id, DateOnly today)
    {
        lock (gate)
        {
            CatchUp(today);
            if (orders.GetValueOrDefault((symbol, id)) is { Accepted: not null } accepted)
            {
                return accepted with { };
            }

            RequireWholeDay();
            return orders.GetValueOrDefault((symbol, id));
        }
    }

    /// <summary>At most so many of the fills that stand, from a report's number on.</summary>
    public List<FillRecord> Fills(DateOnly today, long from, Func<OrderRecord, bool> isWanted, int most)
    {
        lock (gate)
        {
            CatchUp(today);
            RequireWholeDay();
            return [.. fills.Skip(PlaceOf(from)).Where(fill => isWanted(fill.Order)).Take(most)];
        }
    }

    private void RequireWholeDay()
    {
        if (incompleteDate == date)
        {
            throw new SequencerException(
                SequencerError.OutOfRange, "The server no longer holds all of this member's reports of today.");
        }
    }

    private int PlaceOf(long sequence)
    {
        var bySequence = Comparer<FillRecord>.Create((a, b) => a.Sequence.CompareTo(b.Sequence));
        var place = fills.BinarySearch(new(sequence, null!, default, 0, default), bySequence);
        return place >= 0 ? place : ~place;
    }

    private int PlaceOf(OrderRecord order, long tradeId) =>
        fills.FindLastIndex(fill => fill.TradeId == tradeId && ReferenceEquals(fill.Order, order));

    private void CatchUp(DateOnly today)
    {
        if (log.First is var first && first > next)
        {
            // Whatever was known may have changed unseen.
            orders.Clear();
            fills.Clear();
            incompleteDate = log.ForgottenUntil?.Date;
            next = first;
        }

        for (var last = log.Last; next <= last;)
        {
            foreach (var (sequence, e) in log.Read(next, BatchBytes))
            {
                MoveTo(e.Time.Date);
                Apply(sequence, e);
                next = sequence + 1;
            }
        }

        MoveTo(today);
    }

    private void MoveTo(DateOnly later)
    {
        if (later <= date)
        {
            return;
        }

        date = later;
        fills.Clear();
        foreach (var (key, _) in orders.Where(entry => entry.Value.Open == 0))
        {
            orders.Remove(key);
        }
    }

    private void Apply(long sequence, IExchangeEvent e)
    {
        var report = (IReport)e;
        var key = (e.Symbol, report.Id);
        var order = orders.GetValueOrDefault(key);
        switch (e)
        {
            case OrderAccepted accepted:
                order = new(e.Symbol, report.Id, report.Member)
                {
                    Accepted = accepted,
                    Limit = accepted.Price,
                    Open = accepted.Quantity,
                };
                orders[key] = order;
                break;
            case CommandRejected { Action: CommandAction.New } rejected when order?.Accepted is null:
                order = new(e.Symbol, report.Id, report.Member) { Rejected = rejected };
                orders[key] = order;
                break;
            case CommandRejected or MemberStatusChanged:
                return;
            default:
                if (order?.Accepted is null)
                {
                    incompleteDate = date;
                    return;
                }

                Change(order, sequence, e);
                break;
        }

        order.LastSequence = sequence;
        order.Time = e.Time;
    }

    private void Change(OrderRecord order, long sequence, IExchangeEvent e)
    {
        switch (e)
        {
            case OrderModified modified:
                order.Open = modified.Quantity;
                order.Limit = modified.Price;
                break;
            case OrderCancelled cancelled:
                order.Open = 0;
                order.Cancelled = cancelled;
                break;
            case Fill fill:
                order.Fill(fill.Quantity, fill.Price, fill.OpenQuantity);
                fills.Add(new(sequence, order, e.Time, fill.Quantity, fill.Price)
                {
                    TradeId = fill.TradeId,
                    Auction = fill.Auction,
                });
                break;
            case RouteFilled fill:
                order.Fill(fill.Quantity, fill.Price, fill.OpenQuantity);
                fills.Add(new(sequence, order, e.Time, fill.Quantity, fill.Price));
                break;
            case FillBusted bust when PlaceOf(order, bust.TradeId) is >= 0 and var place:
                order.Bust(bust.Quantity, bust.Price);
                fills.RemoveAt(place);
                break;
            default:
                break;
        }
    }
}
