namespace AuctionEngine.Tests;

/// <summary>Books of more orders than an auction works on at once.</summary>
public class LargeAuctionTests
{
    private const string Symbol = "ZVZZT";

    private readonly EventLog log = new();

    /// <summary>
    /// Sells are for 200 shares and buys for 100, so half of the trades fill both orders. Every third buy is priced away.
    /// </summary>
    [Theory]
    [InlineData(170)]
    [InlineData(171)]
    [InlineData(512)]
    [InlineData(3_000)]
    public void A_close_fills_or_cancels_each_order_once_and_in_turn(int sells)
    {
        var buys = Enumerable.Range(0, 3 * sells).ToList();
        var exchange = new Exchange(log);
        exchange.Apply(Command.List(At(10), Symbol, 10m));
        foreach (var buy in buys)
        {
            var limit = buy % 3 == 2 ? 9m : 10m;
            exchange.Apply(Command.New(At(10), Symbol, $"b{buy}", Side.Buy, OrderType.Loc, 100, limit));
            if (buy % 3 == 0)
            {
                exchange.Apply(Command.New(At(10), Symbol, $"s{buy / 3}", Side.Sell, OrderType.Limit, 200, 10m));
            }
        }

        exchange.AdvanceTo(At(16));

        Assert.Equal(
            buys.Where(buy => buy % 3 != 2).Select(buy => $"b{buy} s{buy / 3} 100"),
            log.Events.OfType<Trade>().Select(trade => $"{trade.BuyId} {trade.SellId} {trade.Quantity}"));
        Assert.Equal(
            buys.Where(buy => buy % 3 == 2).Select(buy => $"b{buy} AuctionEnded"),
            log.Events.OfType<OrderCancelled>().Select(cancel => $"{cancel.Id} {cancel.Reason}"));
        Assert.Equal(0, exchange.FindListing(Symbol)!.Orders.Count);
    }

    [Fact]
    public void Orders_that_follow_an_open_take_the_places_of_those_that_it_filled()
    {
        const int Pairs = 1_000;
        var exchange = new Exchange(log);
        exchange.Apply(Command.List(At(9), Symbol, 10m));
        for (var pair = 0; pair < Pairs; pair++)
        {
            exchange.Apply(Command.New(At(9), Symbol, $"b{pair}", Side.Buy, OrderType.Loo, 100, 10m));
            exchange.Apply(Command.New(At(9), Symbol, $"s{pair}", Side.Sell, OrderType.Loo, 100, 10m));
        }

        var later = Enumerable.Range(0, 2 * Pairs).Select(number => $"later{number}").ToList();
        later.ForEach(id => exchange.Apply(Command.New(At(10), Symbol, id, Side.Buy, OrderType.Limit, 100, 9m)));

        Assert.Equal(Pairs, log.Events.OfType<Trade>().Count());
        Assert.Equal(later, exchange.OpenOrders(Symbol).Select(order => $"{order.Id}"));
        Assert.Equal(2 * Pairs, exchange.FindListing(Symbol)!.Orders.Slots.Length);
    }

    private static MarketTime At(int hour) => MarketTime.At(new(2012, 3, 23), new TimeOnly(hour, 0));
}
