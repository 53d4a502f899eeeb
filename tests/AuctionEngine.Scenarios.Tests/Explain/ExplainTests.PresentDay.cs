using static AuctionEngine.OrderType;

namespace AuctionEngine.Scenarios.Tests;

// Pauses, collared reopenings, circuit breakers and price rules.
public sealed partial class ExplainTests
{
    [Fact]
    public void It_says_why_a_stock_paused_and_what_pressed_on_the_collar_at_each_extension()
    {
        var exchange = PausedAt("10:01")
            .Buy("b1", 500, Market).Sell("s1", 200, Limit, 11.20m)
            .At("10:07").Sell("s2", 300, Limit, 12.40m).Buy("b2", 100, Limit, 12.40m)
            .RunToEnd();

        Says(
            exchange.Explain(AuctionKind.Halt),
            "Halt Auction, 2012-03-23 10:11:20 500 shares traded at 12.41.",
            "Collar 9.00 to 12.65",
            "Paused at 10:01:15, after 15 seconds in a Limit State. The national best bid had reached the upper band. The bands were 9.00 and 11.00, around 10.00.",
            "Extended at 10:06:15 because 300 shares of market orders to buy would have gone unfilled. The collar widened from 9.00 to 11.55, and was then 9.00 to 12.10.",
            "Extended at 10:11:15 because 300 shares of market orders to buy would have gone unfilled, and the indicative price of 12.41 was above the collar.");
    }

    [Fact]
    public void A_pause_downward_mirrors_that() => Says(
        Banded().At("10:01")
            .Quote(8.90m, 9.00m)
            .At("10:02")
            .Buy("b", 100, Limit, 8.30m)
            .Sell("s", 100, Limit, 8.30m)
            .RunToEnd()
            .Explain(AuctionKind.Halt),
        "The national best offer had reached the lower band.",
        "because the indicative price of 8.30 was below the collar. The collar widened from 8.55 to 11.00, and was then 8.10 to 11.00.");

    [Fact]
    public void A_Halt_Auctions_collar_can_be_why_an_order_got_nothing() => Says(
        Banded().Halt()
            .Resume()
            .Buy("b", 100, Limit, 11m)
            .Sell("s", 100, Limit, 11m)
            .Release()
            .Explain(AuctionKind.Halt, "b"),
        "Collar 9.50 to 10.50",
        "The collar. It would have got shares at 11.00, but the price had to be within 9.50 to 10.50.");

    [Fact]
    public void The_close_of_a_paused_stock_tells_the_pause_and_its_Halt_Auction_points_to_the_close()
    {
        var exchange = PausedAt("15:48").Buy("b", 100, Limit, 10.80m).Sell("s", 100, Moc).RunToEnd();

        Says(
            exchange.Explain(AuctionKind.Close, "b"),
            "100 shares traded at 10.00. That is the official close.",
            "10.00, the last sale as of the halt",
            "Paused at 15:48:15",
            "Waited for the close. No Halt Auction runs in the last 10 minutes",
            "Fill 100 of 100 shares at 10.00");
        Says(
            exchange.Explain(AuctionKind.Halt),
            "did not run: it had not run when the close drew near, so the Closing Auction ended the halt");
    }

    [Fact]
    public void A_circuit_breaker_is_not_taken_for_the_desk()
    {
        var exchange = Stock().At("11:00")
            .CircuitBreaker(1)
            .At("11:05")
            .CircuitBreaker(2)
            .At("14:00")
            .CircuitBreaker(3)
            .RunToEnd();

        Says(
            exchange.Explain(AuctionKind.Halt),
            "11:20:00 (1 of 2)",
            "Collar none: this rulebook gives a Halt Auction no collar",
            "Halted at 11:00:00 by a market-wide circuit breaker Halted at 11:05:00 by a market-wide circuit breaker",
            "(2 of 2) The auction did not run: a circuit breaker of level 3 halts trading for the rest of the day");
        Says(exchange.Explain(AuctionKind.Close), "did not run: ZVZZT was halted by a circuit breaker.");
    }

    [Fact]
    public void It_names_the_step_that_decided_and_the_prices_that_each_step_left()
    {
        var exchange = new TestExchange(
            Rulebook.Bats2011 with { PriceRule = PriceRule.Xetra }).List("ZVZZT", 10m).At("09:00")
            .Buy(
                "b1",
                400,
                Loo,
                10.20m).Buy("b2", 200, Loo, 10.10m).Sell("s1", 200, Loo, 9.80m).Sell("s2", 300, Loo, 9.90m).At("09:30");

        Says(
            exchange.Explain(AuctionKind.Open),
            "500 shares traded at 10.10.",
            "Decided by The step market_pressure. Every price from 9.90 to 10.10 matches the most shares",
            "Price rule xetra",
            "Step 1 entered_prices (some order's price) left 9.90, 10.10",
            "Step 2 least_imbalance (the fewest shares over) left 9.90, 10.10",
            "Step 3 market_pressure (highest with buys over, lowest with sells over) left 10.10");
    }

    [Fact]
    public void A_step_that_would_keep_nothing_is_said_to_be_skipped() => Says(
        new TestExchange(Rulebook.Bats2011 with { PriceRule = PriceRule.Nasdaq }).List("ZVZZT", 10m).At("09:00")
            .Buy("b", 100, Loo, 10.20m).Sell("s", 100, Loo, 10.10m).At("09:30").Explain(AuctionKind.Open),
        "Step 2 unfilled_limit (the price of an order on the side with shares over) would have left no price, and was skipped",
        "Step 3 nearest_reference (the closest to the tie breaker) left 10.10");

    private static TestExchange Banded() => new TestExchange(Rulebook.Us2026).At("10:00").List("ZVZZT", 10m);

    /// <summary>Other markets bid the upper band at a time, and the clock is at the pause that follows.</summary>
    private static TestExchange PausedAt(string time) =>
        Banded().At(time).Quote(11.00m, 11.10m).After(TimeSpan.FromSeconds(15));
}
