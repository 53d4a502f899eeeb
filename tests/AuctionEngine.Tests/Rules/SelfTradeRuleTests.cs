using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rule 15.1: self-trade prevention.</summary>
public class SelfTradeRuleTests
{
    [Theory, Rule("15.1")]
    [InlineData("newest", "b1")]
    [InlineData("oldest", "s1")]
    public void Newest_cancels_the_arriving_order_and_oldest_the_resting_one(string mode, string loser) => Check($"""
        10:00 list 10.00
              sell s1 100 10.00 member=A stp=both
              buy b1 300 10.00 member=A stp={mode}
           => no trade
           => cancelled id={loser} reason=self_trade
        """);

    [Theory, Rule("15.1")]
    [InlineData("both", "50")]
    [InlineData("smallest", "100")]
    [InlineData("decrement", "100")]
    [InlineData("decrement", "50")]
    public void Both_go_in_that_mode_or_when_they_are_equal_or_the_resting_order_will_not_decrement(
        string mode, string shares) => Check($"""
        10:00 list 10.00
              sell s1 100 10.00 member=A stp=newest
              buy b1 {shares} 10.00 member=A stp={mode}
           => cancelled id=s1 qty=100
           => cancelled id=b1 qty={shares}
        """);

    [Fact, Rule("15.1")]
    public void Smallest_goes_by_open_shares_whether_shown_or_not() => Check("""
        10:00 list 10.00
              sell s1 300 10.00 display=100 member=A stp=newest
              buy b1 200 10.00 member=A stp=smallest
           => cancelled id=b1 qty=200
        """);

    [Fact, Rule("15.1")]
    public void A_larger_arriving_order_is_decremented_and_goes_on() => Check("""
        10:00 list 10.00
              sell before 50 10.00 member=B
              sell s1 100 10.00 member=A stp=newest
              sell after 500 10.00 member=B
              buy b1 300 10.00 member=A stp=decrement
           => trade sell_id=before qty=50
           => cancelled id=s1 qty=100
           => modified id=b1 qty=150
           => trade sell_id=after qty=150
        """);

    [Fact, Rule("15.1")]
    public void A_larger_resting_order_is_decremented_and_keeps_its_place() => Check("""
        10:00 list 10.00
              sell s1 300 10.00 member=A stp=decrement
              sell s2 100 10.00 member=B
              buy b1 100 10.00 member=A stp=decrement
           => modified id=s1 qty=200
           => cancelled id=b1 qty=100
              buy b2 100 10.00 member=C
           => trade sell_id=s1
        """);

    [Fact, Rule("15.1")]
    public void Both_orders_must_carry_the_flag_and_auctions_ignore_it() => Check("""
        10:00 list 10.00
              sell s1 200 10.00 member=A stp=both
              buy b1 100 10.00 member=A
           => trade auction=null
              halt
              resume
              buy b2 100 market member=A stp=both
              release
           => trade auction=halt
        """);

    [Theory, Rule("15.1")]
    [InlineData("10.00")]
    [InlineData("10.00 loc member=A")]
    public void The_flag_needs_a_member_and_an_order_that_is_not_for_an_auction(string order) => Check($"""
        10:00 list 10.00
              buy b1 100 {order} stp=both
           => rejected reason=invalid_order
        """);

    [Fact, Rule("15.1")]
    public void Post_only_is_judged_first() => Check("""
        10:00 list 10.00
              sell s1 100 10.00 member=A stp=oldest
              buy b1 100 10.00 member=A stp=oldest post_only
           => cancelled id=b1 reason=would_remove
        """);
}
