using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 3.1 to 3.6: who takes part in an auction, and at what price it prints.</summary>
public class AuctionPriceRuleTests
{
    [Fact, Rule("3.1")]
    public void An_auction_takes_its_own_book_and_all_of_the_continuous_book() => Check("""
        09:00 list 10.00
              sell hidden 100 10.00 display=0
              sell reserve 300 10.00 display=100
              sell own 100 10.00 loo
              sell closing 100 10.00 loc
              buy b1 1000 moo
        09:30 wait
           => auction price=10.00 shares=500
        """);

    [Fact, Rule("3.1")]
    public void A_resting_order_counts_at_its_ranked_price_and_not_at_its_limit() => Check("""
        15:00 list 10.00
              quote 9.90 10.00
              buy slid 100 10.50
              sell s1 50 10.00 loc
              sell s2 50 10.01 loc
        16:00 wait
           => auction price=10.00 shares=50
        """);

    [Fact, Rule("3.2")]
    public void The_matched_shares_are_the_lesser_of_the_buys_at_or_above_and_the_sells_at_or_below() => Check("""
        09:00 list 10.00
              # At 10.01 there are 600 to buy and 100 to sell, at 10.02 300 and 400, and at 10.03 100 and 400.
              buy b1 100 moo
              buy b2 200 10.02 loo
              buy b3 300 10.01 loo
              sell s1 100 10.01 loo
              sell s2 300 10.02 loo
        09:30 wait
           => auction price=10.02 shares=300
        """);

    [Fact, Rule("3.3")]
    public void The_range_is_our_quote_before_the_national_one() => Check("""
        15:00 list 10.00
              quote 10.02 10.04
              buy b1 100 9.00
              sell s1 100 12.00
        15:55 wait
           => update reference_low=9.00 reference_high=12.00
        """);

    [Theory, Rule("3.3")]
    [InlineData("10.02 10.04", "9.00 loc", "10.02", "10.04")]
    [InlineData("10.02 10.02", "9.00 loc", "10.02", "10.02")]
    [InlineData("10.03 10.02", "9.00 loc", "10.00", "10.00")]
    [InlineData("10.02 -", "9.00 loc", "10.00", "10.00")]
    [InlineData("10.02 10.04", "moc", "10.00", "10.00")]
    public void The_national_quote_serves_if_it_is_whole_and_not_crossed_and_some_order_has_a_limit(
        string quote, string order, string low, string high) => Check($"""
        15:00 list 10.00
              quote {quote}
              buy b1 100 {order}
        15:55 wait
           => update reference_low={low} reference_high={high}
        """);

    [Theory, Rule("3.3")]
    [InlineData("9.90 10.10", "9.90")]
    [InlineData("9.89 10.11", "10.05")]
    public void A_rulebook_can_pass_over_a_wide_quote(string quote, string low) => Check($"""
        15:00 list 10.05
              quote {quote}
              buy b1 100 9.00 loc
        15:55 wait
           => update reference_low={low}
        """, Rulebook.Bats2011 with { WidestReferenceRangePercent = 2 });

    [Fact, Rule("3.3")]
    public void A_halt_uses_the_last_sale_as_of_the_halt_and_an_IPO_its_issue_price() => Check("""
        10:00 list 10.00
              list 16.00 ipo symbol=NEW
              tape 100 10.20
              halt
              tape 100 10.70
              quote 10.60 10.80
              resume
           => update reference_low=10.20 reference_high=10.20
              ipo symbol=NEW
           => update reference_low=16.00 reference_high=16.00
        """);

    [Theory, Rule("3.4")]
    [InlineData("10.00 10.01", "10.005")]
    [InlineData("0.5000 0.5003", "0.5001")]
    public void The_tie_breaker_is_the_midpoint_rounded_down(string quote, string tieBreaker) => Check($"""
        15:00 list 10.00
              quote {quote}
              buy b1 100 0.10 loc
        16:00 wait
           => auction tie_breaker={tieBreaker}
        """);

    [Theory, Rule("3.5")]
    [InlineData("9.90 10.10", "8.90", "11.10")]
    [InlineData("10.00 10.10", "9.00", "11.10")]
    [InlineData("1.00 1.05", "0.8975", "1.15")]
    [InlineData("0.01 100.00", "0.0001", "105.00")]
    [InlineData("999999.00 999999.00", "899999.10", "999999.99")]
    public void The_collar_is_a_tenth_of_the_tie_breaker_past_the_range_and_rounds_inward(
        string quote, string low, string high) => Check($"""
        15:00 list 10.00
              quote {quote}
              buy b1 100 0.0001 loc
        16:00 wait
           => auction collar_low={low} collar_high={high}
        """);

    [Theory, Rule("3.5")]
    [InlineData("11.00", "11.00")]
    [InlineData("11.01", "null")]
    public void An_auction_prints_on_an_end_of_its_collar_but_not_past_it(string limit, string price) => Check($"""
        09:00 list 10.00
              buy b1 100 moo
              sell s1 100 {limit} loo
        09:30 wait
           => auction price={price} collar_high=11.00
        """);

    [Fact, Rule("3.5")]
    public void A_halt_auction_has_no_collar() => Check("""
        10:00 list 10.00
              halt
              resume
              buy b1 100 50.00
              sell s1 100 50.00
        10:05 wait
           => auction price=50.00 collar_low=null collar_high=null
        """);

    [Theory, Rule("3.6")]
    [InlineData("9.90", "10.00")]
    [InlineData("10.025", "10.025")]
    [InlineData("10.20", "10.05")]
    public void Of_the_prices_with_the_most_shares_the_nearest_to_the_tie_breaker_wins(
        string close, string price) => Check($"""
        09:00 list {close}
              buy b1 100 10.05 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price={price} shares=100
        """);

    [Fact, Rule("3.6")]
    public void The_imbalance_plays_no_part() => Check("""
        09:00 list 10.00
              buy b1 100 10.05 loo
              buy b2 900 10.00 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price=10.00 shares=100
        """);

    [Fact, Rule("3.6")]
    public void A_halt_book_with_no_limit_order_prints_only_at_the_tie_breaker() => Check("""
        10:00 list 10.00
              sell s1 100 10.00
              sell s2 100 10.10
              halt
              resume
              buy b1 200 market
              release
           => auction price=10.00 shares=100
        """);
}
