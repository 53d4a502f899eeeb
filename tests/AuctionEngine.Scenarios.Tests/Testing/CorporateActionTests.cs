namespace AuctionEngine.Scenarios.Tests.Testing;

public sealed class CorporateActionTests
{
    [Fact]
    public void Each_verb_has_a_line_when_it_takes_effect()
    {
        var exchange = new TestExchange()
            .List("ZVZZT", 10.00m)
            .At("16:30").Delist().WithdrawActions().Split(2, 1).Dividend(0.25m)
            .At("2012-03-26 18:00").Delist();

        Assert.Equal(
            """
            ZVZZT 2012-03-23
              09:30:00 open auction: no match
              09:30:00 official open: 10.00 (fallback)
              16:00:00 close auction: no match
              16:00:00 official close: 10.00 (fallback)
              17:00:00 split 2:1: previous close 5.00
              17:00:00 dividend 0.25: previous close 4.75

            ZVZZT 2012-03-26
              09:30:00 open auction: no match
              09:30:00 official open: 4.75 (fallback)
              16:00:00 close auction: no match
              16:00:00 official close: 4.75 (fallback)
              18:00:00 delisted
            """,
            exchange.Outcome());
    }

    [Fact]
    public void Explain_tells_of_a_split_and_outlives_a_delisting()
    {
        var exchange = new TestExchange()
            .List("ZVZZT", 10.00m)
            .At("12:00")
            .Split(2, 1)
            .At("2012-03-26 12:00")
            .Halt()
            .Delist()
            .At("2012-03-28 12:00");

        var opens = exchange.Explain(AuctionKind.Open);
        Assert.Contains("overnight for the split 2:1: the previous close became 5.00", opens);
        Assert.Contains("2012-03-26 09:30:00 (2 of 2)", opens);
        Assert.Contains("ZVZZT was delisted first", exchange.Explain(AuctionKind.Halt));
    }

    [Fact]
    public void Explain_takes_a_symbol_that_is_listed_again_for_a_new_one()
    {
        var exchange = new TestExchange()
            .List("ZVZZT", 10.00m)
            .At("09:00").Halt().Delist()
            .At("2012-03-27 10:00").List("ZVZZT", 20.00m, ListingTraits.Ipo)
            .At("2012-03-28 10:00");

        var opens = exchange.Explain(AuctionKind.Open);
        Assert.DoesNotContain("2012-03-26", opens);
        Assert.Matches("(?s)ZVZZT was halted.*was not listed until 10:00:00.*was still awaiting its IPO", opens);
    }
}
