namespace AuctionEngine.Scenarios.Tests;

/// <summary>The test kit's verbs for price bands and for the whole market.</summary>
public sealed class MarketVerbTests
{
    [Fact]
    public void A_test_can_read_the_bands_and_see_a_pause()
    {
        var exchange = new TestExchange(Rulebook.Us2026)
            .List("ZVZZT", 20.00m, ListingTraits.Tier1)
            .At("10:00").Buy("b1", 100, OrderType.Limit, 25.00m);
        Assert.Equal(LimitState.Up, exchange.Bands()?.LimitState);

        Assert.Equal<Price?>([19m, 21m], [exchange.Bands()?.Low, exchange.Bands()?.High]);
        Assert.Null(exchange.At("10:00:15").Bands());
        Assert.Equal(
            """
            ZVZZT 2012-03-23
              09:30:00 open auction: no match
              09:30:00 official open: 20.00 (fallback)
              10:00:00 limit up at 21.00
              10:00:15 quote_only (luld)
              b1 buy 100 limit at 25.00: ranked at 21.00 (price_band); 100 open
            """,
            exchange.Outcome());
    }

    [Fact]
    public void Each_symbol_has_its_own_bands_and_none_under_the_rules_of_2011()
    {
        var exchange = new TestExchange(Rulebook.Us2026).At("10:00").List("A", 20m).List("B", 50m).Halt();

        Assert.Null(exchange.Bands());
        Assert.Equal(22m, exchange.In("A").Bands()?.High);
        Assert.Null(new TestExchange().At("10:00").List("A", 20m).Bands());
    }

    [Fact]
    public void The_whole_market_halts_and_resumes_and_only_a_breaker_adds_its_reason_to_the_outcome()
    {
        var exchange = new TestExchange().At("10:00").List("A", 20m).List("B", 50m)
            .HaltAll("outage").ResumeAll(TimeSpan.FromMinutes(1)).At("11:00").CircuitBreaker(3);

        const string Day = """
             2012-03-23
              10:00:00 halted: outage
              10:00:00 quote_only
              10:01:00 halt auction: no match
              11:00:00 halted (circuit_breaker)
            """;
        Assert.Equal($"A{Day}\n\nB{Day}", exchange.Outcome());
    }
}
