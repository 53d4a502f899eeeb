using static AuctionEngine.PriceStep;

namespace AuctionEngine.Tests;

/// <summary>Holds the price rules, which work on stretches of prices, to a search that tries every tick.</summary>
public class PriceRuleTests
{
    private static readonly PriceStep[] Filters =
    [
        EnteredPrices, BetterOrdersFilled, LeastImbalance, UnfilledLimit, MarketPressure,
    ];

    [Fact]
    public void Any_rule_gives_the_price_that_trying_every_tick_gives()
    {
        var random = new Random(10);
        for (var trial = 0; trial < 10_000; trial++)
        {
            // In units of $0.0001, around $10, with some prices between the ticks.
            long AnyPrice() => 100_000 + (100 * random.Next(12)) + (random.Next(5) == 0 ? 50 : 0);
            var tick = random.Next(3) == 0 ? 200 : 100;
            var orders = Enumerable.Range(0, random.Next(2, 8))
                .Select(_ =>
                    new Entry(random.Next(2) == 0, 100 * random.Next(1, 4), random.Next(4) == 0 ? null : AnyPrice()))
                .ToList();
            var ends = new[] { AnyPrice(), AnyPrice() }.Order().ToArray();
            var (low, high) = random.Next(2) == 0 ? (ends[0], ends[1]) : (99_000, 102_000);
            var reference = AnyPrice();
            var rule = PriceRule.Of(
                [.. random.GetItems(Filters, random.Next(4)), random.Next(2) == 0 ? NearestReference : Midpoint]);

            var auction = new CallAuction { Rule = rule, Tick = new(tick) };
            orders.ForEach(
                order => auction.Add(default, order.IsBuy ? Side.Buy : Side.Sell, order.Shares, order.AsPrice));
            var result = auction.Run(new(reference), new(new(low), new(high)), new EventLog());

            var expected = new EveryTick(orders, reference, tick).Search(rule, low, high);
            Assert.True(
                expected == (result.Price?.Units, result.Shares),
                $"{rule} from {low} to {high} near {reference}: expected {expected}, got {result}\n{string.Join('\n', orders)}");
        }
    }

    [Fact]
    public void A_stub_quote_between_two_orders_is_one_stretch()
    {
        var auction = new CallAuction { Rule = PriceRule.Parse("least_imbalance, midpoint"), Tick = 0.0001m };
        auction.Add("b", Side.Buy, 100, 199_999.99m);
        auction.Add("s", Side.Sell, 100, 0.01m);

        Assert.Equal(100_000m, auction.Run(10m, collar: null, new EventLog()).Price);
    }

    [Theory]
    [InlineData("XETRA", "xetra")]
    [InlineData("least_imbalance,nearest_reference", "cboe")]
    [InlineData("market_pressure, midpoint", "market_pressure,midpoint")]
    public void A_rule_is_read_by_its_name_or_its_steps(string text, string name) =>
        Assert.Equal(name, PriceRule.Parse(text).ToString());

    [Theory]
    [InlineData("", "ends in nearest_reference or midpoint")]
    [InlineData("least_imbalance", "ends in nearest_reference or midpoint")]
    [InlineData("midpoint,nearest_reference", "has neither before its end")]
    [InlineData("xetrra", "Did you mean 'xetra'?")]
    [InlineData("xetra,midpoint", "'xetra' is not a step")]
    public void A_rule_that_could_not_choose_one_price_is_refused(string text, string message) =>
        Assert.Contains(
            message, Assert.Throws<FormatException>(() => PriceRule.Parse(text)).Message, StringComparison.Ordinal);

    private sealed record Entry(bool IsBuy, long Shares, long? Limit)
    {
        public Price? AsPrice => Limit is { } units ? new Price(units) : null;

        public bool IsBetterThan(long price) => IsBuy ? Limit > price : Limit < price;
    }

    private sealed class EveryTick(List<Entry> orders, long reference, long tick)
    {
        public (long? Price, long Shares) Search(PriceRule rule, long low, long high)
        {
            var limits = orders.Select(order => order.Limit).OfType<long>().ToList();
            var ticks = Enumerable.Range(0, 31)
                .Select(step => 99_000L + (100 * step))
                .Where(price => price % tick == 0);
            var all = limits.Count == 0 ? [reference] : ticks.Concat(limits).Append(reference);
            var prices = all.Where(price => price >= low && price <= high).Distinct().Order().ToList();
            var most = prices.Select(Matched).DefaultIfEmpty().Max();
            if (most == 0)
            {
                return (null, 0);
            }

            prices = prices.FindAll(price => Matched(price) == most);
            foreach (var step in rule.Steps)
            {
                prices = Keep(step, prices, most).ToList() is { Count: > 0 } kept ? kept : prices;
            }

            return (prices.Single(), most);
        }

        private IEnumerable<long> Keep(PriceStep step, List<long> prices, long matched) => step switch
        {
            EnteredPrices => prices.Where(price => orders.Exists(order => order.Limit == price)),
            BetterOrdersFilled => prices.Where(price => orders.All(order =>
                !order.IsBetterThan(price) || Shares(order.IsBuy, order.Limit!.Value) <= matched)),
            LeastImbalance =>
                prices.Where(price => Math.Abs(Surplus(price)) == prices.Min(other => Math.Abs(Surplus(other)))),
            UnfilledLimit => prices.Where(price => orders.Exists(order =>
                order.Limit == price && (order.IsBuy ? Surplus(price) > 0 : Surplus(price) < 0))),
            MarketPressure => prices
                .Where(price => Surplus(price) > 0)
                .TakeLast(1)
                .Concat(prices.Where(price => Surplus(price) < 0).Take(1)),
            NearestReference => [prices.MinBy(price => (Math.Abs(price - reference), -price))],
            _ => [Math.Clamp((prices[0] + prices[^1] + tick) / (2 * tick) * tick, prices[0], prices[^1])],
        };

        private long Shares(bool isBuy, long price) => orders
            .Where(order => order.IsBuy == isBuy
                && (order.Limit is null || order.Limit == price || order.IsBetterThan(price)))
            .Sum(order => order.Shares);

        private long Matched(long price) => Math.Min(Shares(true, price), Shares(false, price));

        private long Surplus(long price) => Shares(true, price) - Shares(false, price);
    }
}
