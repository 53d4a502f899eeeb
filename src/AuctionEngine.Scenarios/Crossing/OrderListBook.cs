using System.Runtime.InteropServices;

namespace AuctionEngine.Scenarios;

/// <summary>
/// One symbol's orders in a plain list. A cancel or a modify does what it would at the exchange (rules 2.5, 2.6 and
/// 15.2).
/// </summary>
internal sealed class OrderListBook(string symbol, string file, Action<string> warn)
{
    // Most lists have rising ids, which cannot repeat, and no cancels. They never need the places by id.
    private Dictionary<OrderId, int>? places;
    private OrderId highestId;
    private AuctionKind? firstAuction;
    private bool warnedOfMix;

    public CallAuction Auction { get; } = new() { Symbol = symbol };

    /// <param name="row">A new order.</param>
    /// <param name="number">The row's number, which is the id of an order that has none.</param>
    public void Add(in OrderListRow row, int number)
    {
        if (places is null && (row.Id.IsEmpty || Follows(row.Id, highestId)))
        {
            highestId = row.Id.IsEmpty ? highestId : row.Id;
        }
        else if (!row.Id.IsEmpty && Places().TryGetValue(row.Id, out var other) && Auction.HasId(other))
        {
            throw Error(
                row,
                "id",
                $"The id {SafeText.Quote(row.Id.ToString())} is that of an order that is still open. Give each its own.");
        }

        var type = row.Terms.Type ?? (row.Price is null ? OrderType.Market : OrderType.Limit);
        if (type.IsAuctionOnly())
        {
            NoteAuction(row, type.Auction());
        }

        var side = row.Side.GetValueOrDefault();
        var timeInForce = row.Terms.TimeInForce.GetValueOrDefault();
        Auction.Add(row.Id, number, side, type, timeInForce, row.Quantity.GetValueOrDefault(), row.Price, row.Display);
        if (places is not null)
        {
            Index(places, Auction.Count - 1);
        }
    }

    /// <param name="row">A cancel or a modify.</param>
    public void Change(in OrderListRow row)
    {
        if (!Places().TryGetValue(row.Id, out var place))
        {
            var where = symbol.Length > 0 ? $" in {symbol}" : "";
            throw Error(
                row, "id", $"There is no open order {SafeText.Quote(row.Id.ToString())}{where} above this row.");
        }

        var order = Auction.OrderAt(place);
        var open = (int)order.Quantity.GetValueOrDefault();
        if (RepeatedTerms.FirstDifference(CommandOf(row), order) is { } difference)
        {
            var column = difference == CommandFields.Auction ? Column.Tif : Column.Of(difference);
            throw Error(row, column.Name, RepeatedTerms.Explain(row.Action, difference));
        }

        if (row.Action == CommandAction.Cancel)
        {
            Reduce(row.Id, place, Math.Max(0, open - (row.Quantity ?? open)));
            return;
        }

        if (row.Price is not null && !order.Type.TakesLimit())
        {
            throw Error(row, "price", $"An order of type {order.Type.Title()} takes no price.");
        }

        var quantity = row.Quantity ?? open;
        var price = row.Price ?? order.Price;
        if (price == order.Price && quantity <= open)
        {
            Reduce(row.Id, place, quantity);
            return;
        }

        Auction.Requeue(place, quantity, price);
        Places()[row.Id] = Auction.Count - 1;
    }

    /// <summary>Whether an id comes after another, as numbers do: a longer one after a shorter.</summary>
    private static bool Follows(OrderId id, OrderId other) =>
        id.Utf8.Length == other.Utf8.Length
            ? id.Utf8.SequenceCompareTo(other.Utf8) > 0
            : id.Utf8.Length > other.Utf8.Length;

    private static Command CommandOf(in OrderListRow row) =>
        new Command { Action = row.Action, Price = row.Price, Display = row.Display, Auction = row.Terms.Auction }
            .Stating(row.Side, row.Terms.Type, row.Terms.TimeInForce);

    private void Reduce(OrderId id, int place, int shares)
    {
        Auction.Reduce(place, shares);
        if (shares == 0)
        {
            Places().Remove(id);
        }
    }

    private Dictionary<OrderId, int> Places()
    {
        if (places is null)
        {
            places = new(Auction.Count);
            for (var place = 0; place < Auction.Count; place++)
            {
                Index(places, place);
            }
        }

        return places;
    }

    /// <summary>An order's own id comes before a row's number that happens to be the same.</summary>
    private void Index(Dictionary<OrderId, int> byId, int place)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(byId, Auction.IdOf(place), out var exists);
        if (!exists || Auction.HasId(place))
        {
            known = place;
        }
    }

    private void NoteAuction(in OrderListRow row, AuctionKind? auction)
    {
        firstAuction ??= auction;
        if (auction != firstAuction && !warnedOfMix)
        {
            warnedOfMix = true;
            warn(FormattableString.Invariant(
                $"{file}, line {row.Line}: on-open and on-close orders are mixed, and all go into the one auction."));
        }
    }

    private ScenarioException Error(in OrderListRow row, string column, string problem) =>
        new(file, row.Line, column, problem);
}
