using System.Text;
using AuctionEngine.Orders;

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
}
