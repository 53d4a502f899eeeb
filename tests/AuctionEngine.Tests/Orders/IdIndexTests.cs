using System.Text;
using AuctionEngine.Books;

namespace AuctionEngine.Tests;

public class IdIndexTests
{
    [Fact]
    public void It_finds_what_a_dictionary_does()
    {
        var (random, index, expected) = (new Random(1), new IdIndex(), new Dictionary<(string, int), int>());
        string[] prefixes = ["", "a", "order-", "2012-03-23/a-rather-long-prefix/", "é"];
        for (var step = 0; step < 200_000; step++)
        {
            var (text, member) = ($"{random.GetItems(prefixes, 1)[0]}{random.Next(1 + (step / 4))}", random.Next(2));
            var id = Encoding.UTF8.GetBytes(text);
            Assert.Equal(expected.GetValueOrDefault((text, member), IdIndex.NoEntry), index.Find(id, member));

            var entry = index.TryAdd(id, member, step, (uint)step);
            Assert.Equal(entry != IdIndex.NoEntry, expected.TryAdd((text, member), entry));
        }

        Assert.Equal(expected.Values, index.Entries());
        Assert.All(expected, pair => Assert.Equal(pair.Key.Item1, index.Text(pair.Value, index[pair.Value].Length).ToString()));
    }

    [Theory]
    [InlineData("7", 100, RejectReason.DuplicateId)]
    [InlineData("7", 0, RejectReason.DuplicateId)]
    [InlineData("1000", 100, RejectReason.DuplicateId)]
    [InlineData("19999", 100, RejectReason.DuplicateId)]
    [InlineData("07", 100, null)]
    [InlineData("20000", 100, null)]
    [InlineData("20000", 0, RejectReason.InvalidQuantity)]
    public void Closed_ids_stay_used_and_open_orders_are_found_among_many(string id, long quantity, RejectReason? reason)
    {
        var exchange = new TestExchange().List("ZVZZT", 10m).At("10:00");
        for (var number = 0; number < 20_000; number++)
        {
            exchange.As("B").Buy($"{number + 1_000_000}", 100, OrderType.Limit, 9m, TimeInForce.Ioc);
            exchange.As("A").Buy($"{number}", 100, OrderType.Limit, 9m, number % 1_000 == 0 ? TimeInForce.Day : TimeInForce.Ioc);
        }

        exchange.Cancel("0").Buy(id, quantity, OrderType.Limit, 9m).Cancel("2000").Cancel("1").Buy("2", 100, OrderType.Limit, 9m);

        Assert.Equal(new[] { reason, RejectReason.UnknownOrder, RejectReason.DuplicateId }.OfType<RejectReason>(), exchange.Events.OfType<CommandRejected>().Select(rejection => rejection.Reason));
    }
}
