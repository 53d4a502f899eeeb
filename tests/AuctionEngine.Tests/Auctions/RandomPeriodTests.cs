using AuctionEngine.Auctions;

namespace AuctionEngine.Tests;

public class RandomPeriodTests
{
    private static readonly DateOnly Day = new(2012, 3, 23);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);

    [Fact]
    public void Draws_spread_evenly_over_the_period()
    {
        var bySecond = Enumerable.Range(0, 30_000).CountBy(seed => Math.Min(29, RandomPeriod.Draw(seed, "ZVZZT", Day, 0, Longest).Seconds)).ToList();

        Assert.Equal(30, bySecond.Count);
        Assert.All(bySecond, second => Assert.InRange(second.Value, 850, 1_150));
    }

    [Fact]
    public void A_draw_never_changes_since_stored_days_depend_on_it() =>
        Assert.Equal([14975, 29101, 21562], Enumerable.Range(0, 3).Select(number => (int)RandomPeriod.Draw(7, "ZVZZT", Day, number, Longest).TotalMilliseconds));

    [Fact]
    public void Nothing_that_is_published_before_an_ipo_depends_on_the_draw()
    {
        static IEnumerable<IExchangeEvent> Play(long seed, string until) => new TestExchange(seed: seed).List("ZVZZT", 16m, ListingTraits.Ipo).At("11:00").StartIpo().At(until).Events;

        Assert.Equal(Play(1, "11:15"), Play(2, "11:15"));
        Assert.NotEqual(Play(1, "11:16").OfType<AuctionResult>().Single().Time, Play(2, "11:16").OfType<AuctionResult>().Single().Time);
    }
}
