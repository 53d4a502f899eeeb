namespace AuctionEngine.Tests;

/// <summary>The edges of rule 4.5, which random days seldom land on.</summary>
public class PriceMoveTests
{
    [Theory]
    [InlineData("4.00", "4.50", "10:00:50", true)]
    [InlineData("4.00", "4.49", "10:00:50", false)]
    [InlineData("10.00", "11.00", "10:00:50", true)]
    [InlineData("10.00", "10.99", "10:00:50", false)]
    [InlineData("10.00", "9.00", "10:00:50", true)]
    [InlineData("10.00", "9.01", "10:00:50", false)]
    [InlineData("10.00", "12.00", "10:00:45", true)]
    [InlineData("10.00", "12.00", "10:00:44.999999999", false)]
    public void A_move_of_at_least_fifty_cents_and_a_tenth_in_the_last_fifteen_seconds_extends_the_period(string before, string after, string time, bool extends)
    {
        var (first, second) = (Price.Parse(before), Price.Parse(after));

        var events = new TestExchange().List("ZVZZT", first)
            .At("10:00").Halt().Resume(TimeSpan.FromMinutes(1)).Buy("b", 100, OrderType.Limit, first).Sell("s", 100, OrderType.Limit, first)
            .At(time).Modify("b", price: second).Modify("s", price: second)
            .At("10:01").Events;

        Assert.Equal(extends, events.Any(e => e is AuctionExtended { Reason: ExtensionReason.PriceMove }));
        Assert.Equal(!extends, events.Any(e => e is AuctionResult { Auction: AuctionKind.Halt }));
    }
}
