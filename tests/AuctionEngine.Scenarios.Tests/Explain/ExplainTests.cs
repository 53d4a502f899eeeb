using System.Text.RegularExpressions;
using static AuctionEngine.OrderType;

namespace AuctionEngine.Scenarios.Tests;

public sealed partial class ExplainTests
{
    [Fact]
    public void It_gives_the_range_the_tie_breaker_the_collar_the_table_and_the_order()
    {
        var exchange = Stock().At("09:00").Quote(9.98m, 10.03m).Buy("b1", 300, Loo, 10.05m).Buy("b2", 100, Moo).Sell("s1", 200, Loo, 10.02m).Sell("s2", 500, Loo, 10.10m).At("09:30");

        Assert.Equal(
            """
            ZVZZT Opening Auction, 2012-03-23 09:30:00
            200 shares traded at 10.02. That is the official open.

            Reference range  9.98 to 10.03, the national best bid and offer
            Tie breaker      10.005, the middle of that range
            Collar           8.98 to 11.03
            Decided by       The tie breaker. Every price from 10.02 to 10.05 matches the
                             most shares, and 10.02 is the closest to it.
            Left over        200 shares to buy at this price

             Price  Buy shares  Sell shares  Matched
             10.10         100          700      100
             10.05         400          200      200
             10.02         400          200      200  auction price
            10.005         400            0        0  tie breaker

            Order b1
            In the auction  buy 300 LOO at 10.05
            Working price   10.05, its limit
            Shares ahead    100
            Fill            100 of 300 shares at 10.02
            Why             Behind in the queue. Its price was good enough, but the 200
                            shares on offer ran out before it was filled.

            09:00:00  accepted: buy 300 LOO at 10.05
            09:30:00  100 shares filled at 10.02 in the Opening Auction
            09:30:00  200 shares cancelled (auction_ended)

            """,
            exchange.Explain(AuctionKind.Open, "b1"));
    }

    [Fact]
    public void The_collar_is_named_when_it_stops_a_match() => Says(
        Stock().At("09:00").Buy("b", 100, Loo, 12m).Sell("s", 100, Loo, 11.50m).At("09:30").Explain(AuctionKind.Open, "b"),
        "The official open is 10.00, the last sale.",
        "The collar. No shares match at any price inside it. Without the collar the price would be 11.50.",
        "It would have got shares at 11.50, but the price had to be within 9.00 to 11.00.");

    [Fact]
    public void A_late_order_is_priced_away_at_its_cap() => Says(
        Stock().At("15:00").Quote(9.99m, 10.01m).Buy("b", 100, Moc).Sell("s", 100, Loc, 10.20m).At("15:56").Buy("late", 100, Lloc, 10.50m).At("16:00").Explain(AuctionKind.Close, "late"),
        "9.99: a late order is held to the highest best bid since its entry",
        "Priced away. Its working price of 9.99 is below the auction price of 10.20.");

    [Fact]
    public void A_restricted_short_is_kept_out_by_the_floor() => Says(
        Stock(ListingTraits.Restricted).At("15:00").Quote(10m, 10.02m).Buy("b", 200, Loc, 10m).Sell("s", 100, Moc).Short("short", 100, Moc).At("16:00").Explain(AuctionKind.Close, "short"),
        "10.01: a restricted short is raised to the short sale floor",
        "The short sale floor. It may not sell below 10.01, and the auction price was 10.00.");

    [Theory]
    [InlineData("rejected", "Rejected at 09:29:00. MOO")]
    [InlineData("cancelled", "Cancelled at 09:10:00, before the auction.")]
    [InlineData("filled", "Already filled at 09:00:00, before the auction.")]
    [InlineData("closing", "It was waiting for the Closing Auction.")]
    [InlineData("after", "Too late. It was entered at 09:30:00, after the auction.")]
    public void An_order_that_took_no_part_is_told_why(string id, string why) => Says(
        Stock().At("09:00").Buy("cancelled", 1, Moo).Buy("closing", 1, Moc).Buy("filled", 1, Limit, 10m).Sell("s", 1, Limit, 10m).At("09:10").Cancel("cancelled")
            .At("09:29").Buy("rejected", 1, Moo).At("09:30").Buy("after", 1, Limit, 9m).Explain(AuctionKind.Open, id),
        why);

    [Theory]
    [InlineData("09:00,suspend,Z,open", "open", "the desk suspended it at 09:00:00. The official open is 10.00, the last sale.")]
    [InlineData("09:00,halt,Z", "open", "Z was halted.")]
    [InlineData("09:00,halt,Z\n09:29,resume,Z", "open", "Z was in the Quote-Only Period of a halt.")]
    [InlineData("09:00,delay,Z,open,600\n09:35,end", "open", "the scenario stops at 09:35:00. Delayed at 09:00:00 by the desk, to 09:40:00")]
    [InlineData("10:00,halt,Z", "halt", "the desk never started its Quote-Only Period.")]
    [InlineData("10:00,halt,Z\n10:01,resume,Z\n10:02,hold,Z", "halt", "the day ended at 17:00:00, inside the Quote-Only Period.")]
    [InlineData("10:00,halt,Z\n10:01,resume,Z\n10:02,halt,Z", "halt", "the desk halted Z again at 10:02:00")]
    [InlineData("10:00,halt,Z\n10:01,resume,Z\n10:02,end", "halt", "the scenario stops at 10:02:00, inside the Quote-Only Period.")]
    public void An_auction_that_did_not_run_says_why(string rows, string auction, string why) => Says(
        TestExchange.Parse($"time,action,symbol,auction,seconds,price\n,list,Z,,,10\n{rows}").RunToEnd().Explain(Enum.Parse<AuctionKind>(auction, ignoreCase: true)),
        $"The auction did not run: {why}");

    [Fact]
    public void A_symbol_that_is_listed_late_or_awaits_its_ipo_has_no_open()
    {
        Says(new TestExchange().At("09:30").List("LATE", 10m).RunToEnd().Explain(AuctionKind.Open), "LATE was not listed until 09:30:00.");
        Says(Stock(ListingTraits.Ipo).At("11:00").StartIpo().RunToEnd().Explain(AuctionKind.Open), "ZVZZT was still awaiting its IPO.");
    }

    [Fact]
    public void Each_halt_is_told_and_an_order_picks_its_own()
    {
        var exchange = Stock()
            .At("10:00").Halt("News pending").Resume().Buy("b1", 100, Market).At("10:06").Sell("s1", 100, Limit, 10.10m).Release()
            .At("11:00").Halt().Resume().Buy("b2", 50, Limit, 10.20m).Sell("s2", 50, Limit, 10.20m).RunToEnd();

        Says(exchange.Explain(AuctionKind.Halt), "10:06:00 (1 of 2)", "Halted at 10:00:00: News pending", "Extended at 10:05:00 because market orders", "11:05:00 (2 of 2) 50 shares traded at 10.20.");
        var second = exchange.Explain(AuctionKind.Halt, "b2");
        Assert.StartsWith("ZVZZT Halt Auction, 2012-03-23 11:05:00 (2 of 2)", second, StringComparison.Ordinal);
        Assert.DoesNotContain("Extended", second, StringComparison.Ordinal);
    }

    [Fact]
    public void An_id_that_is_used_on_two_days_has_two_stories() => Says(
        Stock().At("15:00").Buy("b", 100, Moc).Sell("s", 100, Moc).At("2012-03-26 15:00").Buy("b", 70, Moc).Sell("s", 30, Moc).RunToEnd().Explain(AuctionKind.Close, "b"),
        "2012-03-23 16:00:00 (1 of 2)", "100 of 100 shares at 10.00", "2012-03-26 16:00:00 (2 of 2)", "30 of 70 shares at 10.00");

    [Fact]
    public void Corrections_to_an_auction_are_told() => Says(
        Stock().At("09:00").Buy("b", 100, Moo).Sell("s", 100, Moo).At("10:00")
            .Send(new() { Action = CommandAction.Bust, Symbol = "ZVZZT", Id = "1" })
            .Send(new() { Action = CommandAction.CorrectOfficial, Symbol = "ZVZZT", Auction = AuctionKind.Open, Price = 10.25m })
            .Explain(AuctionKind.Open),
        "trade 1 is broken", "the official open is now 10.25");

    [Fact]
    public void A_bust_and_the_desks_cancel_are_in_an_orders_story_and_leave_its_outcome_as_it_was()
    {
        var exchange = Stock().At("09:00").Buy("b", 300, OrderType.Limit, 10m).Sell("s", 100, Moo).At("10:00")
            .Send(new() { Action = CommandAction.Bust, Symbol = "ZVZZT", Id = "1" })
            .Send(new() { Action = CommandAction.ForceCancel, Symbol = "ZVZZT", Id = "b" });
        Says(
            exchange.Explain(AuctionKind.Open, "b"),
            "100 shares at 10.00 busted by the desk",
            "200 shares cancelled by the desk");
        Assert.Equal(["b", "s"], exchange.Events.OfType<FillBusted>().Select(bust => $"{bust.Id}"));
        Says(
            exchange.Outcome(),
            "trade 1 at 10.00 broken",
            ": 100 filled at 10.00 in the open auction; 200 cancelled (requested) s ");
    }

    private static TestExchange Stock(ListingTraits traits = ListingTraits.None) => new TestExchange().List("ZVZZT", 10m, traits);

    private static void Says(string explanation, params string[] phrases)
    {
        var unwrapped = Spaces().Replace(explanation, " ");
        Assert.All(phrases, phrase => Assert.True(unwrapped.Contains(phrase, StringComparison.Ordinal), $"'{phrase}' is not in:\n{explanation}"));
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
