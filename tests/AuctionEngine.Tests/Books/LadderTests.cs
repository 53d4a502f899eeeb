using AuctionEngine.Books;

namespace AuctionEngine.Tests;

public class LadderTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(300)]
    [InlineData(5_000)]
    public void It_holds_what_a_sorted_dictionary_does_as_it_fills_and_empties(int prices)
    {
        var (random, ladder, expected) = (new Random(prices), default(Ladder<long>), new SortedDictionary<long, long>(Comparer<long>.Create((a, b) => b.CompareTo(a))));
        for (var step = 0; step < 60_000; step++)
        {
            var rank = random.Next(prices) - (prices / 2);
            if (random.Next(10) < (step / 15_000 % 2 == 0 ? 8 : 1))
            {
                ladder.At(new(rank)) += step + 1;
                expected[rank] = expected.GetValueOrDefault(rank) + step + 1;
            }
            else if (expected.Remove(rank))
            {
                ladder.Remove(new(rank));
            }
            else if (expected.Count > 0 && expected.Remove(expected.First().Key))
            {
                ladder.RemoveBest();
            }

            Assert.Equal(expected.Count == 0 ? Rank.None : new(expected.First().Key), ladder.BestRank);
            Assert.Equal(expected.GetValueOrDefault(rank), ladder.ValueAt(new(rank)));
            if (step % 1_000 == 0)
            {
                var levels = Enumerable.Range(0, ladder.PageCount).SelectMany(page => Enumerable.Reverse(ladder.Levels(page).ToArray()));
                Assert.Equal(expected, levels.Select(level => KeyValuePair.Create(level.Rank.Value, level.Value)));
            }
        }
    }
}
