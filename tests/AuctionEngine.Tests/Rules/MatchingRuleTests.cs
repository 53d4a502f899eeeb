using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 5.1, 5.2 and 5.4: what an arriving order trades, and what becomes of the rest.</summary>
public class MatchingRuleTests
{
    [Fact, Rule("5.1")]
    public void An_arriving_order_trades_at_resting_prices_in_priority_order_up_to_its_limit() => Check("""
        10:00 list 10.00
              sell hidden 100 10.01 display=0
              sell reserve 200 10.01 display=100
              sell best 100 10.00
              sell beyond 100 10.02
              buy b1 1000 10.01
           => trade sell_id=best price=10.00
           => trade sell_id=reserve price=10.01 qty=100
           => trade sell_id=hidden
           => trade sell_id=reserve qty=100
        """);

    [Fact, Rule("5.1")]
    public void Only_an_iso_trades_through_the_away_quote() => Check("""
        10:00 list 10.00
              sell s1 100 10.01
              sell s2 100 10.02
              quote 9.90 10.01
              buy b1 200 10.02 ioc
           => trade sell_id=s1
              buy b2 200 10.02 ioc iso
           => trade sell_id=s2
        """);

    [Theory, Rule("5.1")]
    [InlineData("5.00", "5.50", "5.51")]
    [InlineData("20.00", "21.00", "21.01")]
    [InlineData("20.19", "21.19", "21.20")]
    public void A_market_order_reaches_the_greater_of_50_cents_and_five_percent_past_the_best_price(
        string best, string last, string beyond) => Check($"""
        10:00 list {best}
              sell s1 100 {best}
              sell s2 100 {last}
              sell s3 100 {beyond}
              buy b1 300 market
           => trade price={best}
           => trade price={last}
        """);

    [Fact, Rule("5.1")]
    public void With_no_national_bid_a_market_sell_measures_from_the_last_sale() => Check("""
        10:00 list 20.00
              buy b1 100 19.00 display=0
              buy b2 100 18.99 display=0
              sell s1 200 market
           => trade price=19.00
        """);

    [Fact, Rule("5.1")]
    public void A_displayed_order_that_the_away_quote_crosses_stays_refills_and_trades() => Check("""
        10:00 list 10.00
              buy b1 200 10.00 display=100
              quote 9.90 9.95
           => no repriced
              sell s1 100 10.00
           => trade price=10.00
              sell s2 100 10.00
           => trade price=10.00
        """);

    [Fact, Rule("5.2")]
    public void A_post_only_order_that_would_trade_is_cancelled() => Check("""
        10:00 list 10.00
              sell s1 100 10.00 display=0
              buy b1 100 9.99 post_only
           => no cancelled
              buy b2 100 10.00 post_only
           => cancelled id=b2 qty=100 reason=would_remove
        """);

    [Fact, Rule("5.2")]
    public void A_partial_post_takes_the_shares_at_its_limit_if_they_are_at_most_its_percentage() => Check("""
        10:00 list 10.00
              sell s1 100 10.00
              sell s2 100 10.01
              buy b1 500 10.01 partial_post=25
           => trade sell_id=s1
           => trade sell_id=s2
           => no cancelled
        """);

    [Fact, Rule("5.2")]
    public void A_partial_post_that_finds_more_at_its_limit_keeps_only_its_better_fills() => Check("""
        10:00 list 10.00
              sell s1 100 10.00
              sell s2 101 10.01
              buy b1 500 10.01 partial_post=25
           => trade sell_id=s1
           => cancelled id=b1 qty=400 reason=would_remove
        """);

    [Fact, Rule("5.4")]
    public void What_is_left_of_a_market_or_ioc_order_is_cancelled_and_any_other_rests() => Check("""
        10:00 list 10.00
              sell s1 100 10.00
              buy b1 300 10.00 ioc
           => cancelled id=b1 qty=200 reason=unfilled
              buy b2 300 market
           => cancelled id=b2 qty=300 reason=unfilled
              buy b3 300 10.00
              sell s2 100 10.00
           => trade buy_id=b3
        """);
}
