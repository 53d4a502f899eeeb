namespace AuctionEngine.Tests;

public class CallAuctionTests
{
    [Fact]
    public void Its_price_is_the_one_that_trying_every_price_finds()
    {
        var random = new Random(1);
        for (var round = 0; round < 2_000; round++)
        {
            var orders = Enumerable.Range(0, random.Next(12))
                .Select(_ => (Side: (Side)random.Next(2), Shares: random.Next(1, 5), Limit: random.Next(8) == 0 ? (long?)null : random.Next(5, 25))).ToList();
            var (tieBreaker, low) = (random.Next(1, 30), random.Next(1, 25));
            var high = low + random.Next(12);
            var auction = new CallAuction();
            orders.ForEach(order => auction.Add(default, order.Side, order.Shares, order.Limit is { } units ? Price.FromUnits(units) : (Price?)null));

            var log = new EventLog();
            var result = auction.Run(Price.FromUnits(tieBreaker), new PriceRange(Price.FromUnits(low), Price.FromUnits(high)), log);

            int Matched(int price) => Math.Min(
                orders.Where(order => order.Side == Side.Buy && !(order.Limit < price)).Sum(order => order.Shares),
                orders.Where(order => order.Side == Side.Sell && !(order.Limit > price)).Sum(order => order.Shares));
            var best = Enumerable.Range(low, high - low + 1).MaxBy(price => (Matched(price), -Math.Abs(price - tieBreaker)));
            Assert.Equal((Matched(best) == 0 ? null : (long?)best, Matched(best)), (result.Price?.Units, (int)result.Shares));
            Assert.Equal(result.Shares, log.Events.OfType<Trade>().Sum(trade => trade.Quantity));
        }
    }

    [Fact]
    public void Market_orders_fill_first_then_price_then_displayed_hidden_and_reserve_shares()
    {
        var (auction, log) = (new CallAuction(), new EventLog());
        auction.Add("reserve", Side.Buy, 300, 10m, display: 100);
        auction.Add("hidden", Side.Buy, 100, 10m, display: 0);
        auction.Add("shown", Side.Buy, 100, 10m);
        auction.Add("higher", Side.Buy, 100, 10.0001m, display: 0);
        auction.Add("market", Side.Buy, 100, null);
        auction.Add(default, Side.Sell, 650, 10m);

        auction.Run(10m, null, log);

        Assert.Equal(
            "market 6 100, higher 6 100, reserve 6 100, shown 6 100, hidden 6 100, reserve 6 150",
            string.Join(", ", log.Events.OfType<Trade>().Select(trade => $"{trade.BuyId} {trade.SellId} {trade.Quantity}")));
    }

    [Fact]
    public void An_order_out_of_range_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("quantity", () => new CallAuction().Add("a", Side.Buy, 0, 10m));
        Assert.Throws<ArgumentOutOfRangeException>("price", () => new CallAuction().Add("a", Side.Buy, 1, 1_000_000m));
    }
}
