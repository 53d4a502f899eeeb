using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rule 2.3: the working price of a late order.</summary>
public class LateOrderRuleTests
{
    [Theory, Rule("2.3")]
    [InlineData("sell offer 100 10.50", "10.00")]
    [InlineData("wait", "10.02")]
    public void The_cap_is_our_bid_if_we_have_both_sides_and_otherwise_the_national_bid(
        string offer, string cap) => Check($"""
        15:00 list 10.00
              quote 10.02 10.10
              buy bid 1 10.00
              {offer}
              sell s1 100 9.95 loc
        15:56 buy b1 100 10.40 lloc
        16:00 wait
           => auction price={cap}
        """);

    [Fact, Rule("2.3")]
    public void With_no_cap_at_entry_a_late_order_works_at_its_limit_and_never_falls() => Check("""
        15:00 list 10.00
              quote 10.00 -
              sell s1 100 10.40 loc
        15:56 buy b1 100 10.40 lloc
              quote 10.00 10.10
        16:00 wait
           => auction price=10.40 shares=100
        """);

    [Fact, Rule("2.3")]
    public void A_late_buy_follows_the_cap_up_to_its_limit_and_keeps_its_time_priority() => Check("""
        15:00 list 10.00
              quote 10.00 10.20
              sell s1 100 moc
        15:56 buy first 100 10.05 lloc
              quote 10.08 10.20
              buy second 100 10.05 lloc
              quote 10.00 10.20
        16:00 wait
           => trade price=10.05 buy_id=first
        """);

    [Fact, Rule("2.3")]
    public void A_late_sell_mirrors_a_late_buy() => Check("""
        09:00 list 10.00
              quote 9.90 10.10
              buy b1 100 moo
        09:29 sell s1 100 9.50 lloo
              quote 9.90 10.05
              quote 9.90 10.10
        09:30 wait
           => auction price=10.05 tie_breaker=10.00
        """);
}
