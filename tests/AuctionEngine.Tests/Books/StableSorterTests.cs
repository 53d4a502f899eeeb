using AuctionEngine.Books;

namespace AuctionEngine.Tests;

public class StableSorterTests
{
    [Fact]
    public void It_sorts_keys_of_any_width_and_keeps_ties_as_they_came()
    {
        var (random, sorter) = (new Random(1), new StableSorter());
        for (var round = 0; round < 300; round++)
        {
            var limit = 1L << random.Next(1, 45);
            var keys = Enumerable.Range(0, random.Next(1 << random.Next(13))).Select(_ => random.NextInt64(limit)).ToList();
            sorter.Clear();
            keys.Index().ToList().ForEach(key => sorter.Add(key.Item, key.Index));

            Assert.Equal(keys.Index().OrderBy(key => key.Item).Select(key => key.Index), sorter.Sort().ToArray().Select(item => item.Slot));
        }
    }
}
