using AuctionEngine.Listings;

namespace AuctionEngine.Tests;

public class SalesTests
{
    private static readonly MarketTime Morning = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void After_any_busts_the_last_sale_and_the_low_are_those_of_the_trades_that_stand(int seed)
    {
        var random = new Random(seed);
        var sales = new Sales { PreviousClose = 99m };
        var standing = new List<(long Id, Price Price, bool IsSale)>();
        for (var step = 0; step < 3_000; step++)
        {
            if (standing.Count > 0 && random.Next(2) == 0)
            {
                var place = random.Next(2) == 0 ? standing.Count - 1 : random.Next(standing.Count);
                sales.Bust(standing[place].Id);
                standing.RemoveAt(place);
            }
            else
            {
                var price = Price.FromDollars(random.Next(1, 9));
                var isRegularHours = random.Next(3) > 0;
                sales.BeginTrade(Morning, price, auction: null, isRegularHours);
                standing.Add((sales.Trades.Add(new(0, 0, 100)), price, isRegularHours));
            }

            var prices = standing.Where(trade => trade.IsSale).Select(trade => trade.Price).ToList();
            Assert.Equal(prices.LastOrDefault(99m), sales.LastSale(sales.Mark(Morning), Rulebook.Bats2011).Price);
            Assert.Equal(prices.Select(price => price.Units).DefaultIfEmpty(long.MaxValue).Min(), sales.Low.Units);
        }
    }
}
