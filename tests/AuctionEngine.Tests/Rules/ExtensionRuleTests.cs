using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rule 4.5: how a Quote-Only Period goes on.</summary>
public class ExtensionRuleTests
{
    [Fact, Rule("4.5")]
    public void Unfilled_market_shares_extend_a_period_three_times_at_most() => Check("""
        10:00 list 10.00
              halt
              resume
              buy b1 101 market
              sell s1 100 10.00
        10:30 wait
           => extended time=10:05:00 reason=market_orders
           => extended time=10:10:00 reason=market_orders
           => extended time=10:15:00 reason=market_orders
           => auction time=10:20:00 shares=100
        """);

    [Theory, Rule("4.5")]
    [InlineData("10.00", "10:04:45", "11.00", "extended reason=price_move")]
    [InlineData("10.00", "10:04:44", "11.00", "auction price=11.00")]
    [InlineData("10.00", "10:04:59", "10.99", "auction price=10.99")]
    [InlineData("2.00", "10:04:59", "2.50", "extended reason=price_move")]
    [InlineData("2.00", "10:04:59", "2.49", "auction price=2.49")]
    public void A_late_move_of_a_tenth_and_at_least_50_cents_extends_a_period(
        string before, string time, string after, string outcome) => Check($"""
        10:00 list {before}
              halt
              resume
              buy b1 100 market
              sell s1 100 {before}
        {time} modify s1 price={after}
        10:05 wait
           => no extended
           => no auction
           => {outcome}
        """);

    [Fact, Rule("4.5")]
    public void A_price_that_was_absent_is_no_move() => Check("""
        10:00 list 10.00
              halt
              resume
        10:04:59 buy b1 100 20.00
              sell s1 100 20.00
        10:05 wait
           => auction price=20.00
        """);

    [Fact, Rule("4.5")]
    public void The_desk_extends_from_the_end_or_from_now_if_it_holds_the_period() => Check("""
        10:00 list 10.00
              halt
              resume 60
              extend
           => extended reason=requested
           => no auction
        10:05:59 hold
           => extended reason=held
        11:00 extend 90
           => extended reason=requested
        11:10 wait
           => auction time=11:01:30
        """);

    [Fact, Rule("4.5")]
    public void A_release_runs_the_auction_now_if_its_price_is_within_the_bounds_given() => Check("""
        10:00 list 10.00
              halt
              resume
              release 9.00 11.00
           => rejected reason=invalid_state
              buy b1 500 market
              sell s1 100 10.20
              release - 10.19
           => rejected reason=invalid_state
              release 10.20 10.20
           => auction time=10:00:00 price=10.20
        """);

    [Fact, Rule("4.5")]
    public void An_IPO_that_is_given_its_seconds_has_no_random_part() => Check("""
        10:00 list 16.00 ipo
              ipo 60
              buy b1 100 market
        10:06 wait
           => extended time=10:01:00
           => extended time=10:06:00
        """);
}
