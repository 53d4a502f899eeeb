using AuctionEngine.Listings;

namespace AuctionEngine.Tests;

public class RecentPricesTests
{
    [Fact]
    public void It_holds_what_a_plain_list_would_through_bursts_of_several_pages_and_lulls()
    {
        var random = new Random(1);
        var window = TimeSpan.FromSeconds(10);
        var recent = new RecentPrices(window);
        var plain = new List<(MarketTime Time, Price Price)>();
        var now = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));
        for (var step = 0; step < 200; step++)
        {
            for (var left = random.Next(3) == 0 ? random.Next(9_000) : random.Next(3); left > 0; left--)
            {
                plain.Add((now, new Price(random.Next(1, 1_000_000))));
                recent.Add(now, plain[^1].Price);
            }

            now += TimeSpan.FromSeconds(random.Next(10) == 0 ? 10 : random.Next(4));
            plain.RemoveAll(sample => now - sample.Time >= window);
            Assert.Equal(
                plain.Count == 0 ? null : plain.Sum(sample => sample.Price.Units) / plain.Count,
                recent.Mean(now)?.Units);
            Assert.True(plain.SequenceEqual(recent.At(now)), $"They differ at step {step}.");
        }
    }
}
