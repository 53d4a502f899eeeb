using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rule 3.7: whose shares an auction fills.</summary>
public class AllocationRuleTests
{
    [Fact, Rule("3.7")]
    public void Market_orders_fill_first_and_then_better_prices() => Check("""
        09:00 list 10.00
              buy worse 100 10.00 loo
              buy better 100 10.05 loo
              buy first 100 moo
              buy second 100 moo
              sell s1 350 10.00 loo
        09:30 wait
           => trade buy_id=first qty=100
           => trade buy_id=second qty=100
           => trade buy_id=better qty=100
           => trade buy_id=worse qty=50
        """);

    [Fact, Rule("3.7")]
    public void Within_a_price_displayed_shares_come_before_hidden_orders_and_reserves_come_last() => Check("""
        09:00 list 10.00
              sell reserve 300 10.00 display=100
              sell hidden 100 10.00 rho display=0
              sell shown 100 10.00 loo
              buy b1 450 moo
        09:30 wait
           => trade sell_id=reserve qty=100
           => trade sell_id=shown qty=100
           => trade sell_id=hidden qty=100
           => trade sell_id=reserve qty=150
        """);

    [Fact, Rule("3.7")]
    public void An_order_priced_better_than_the_auction_can_go_unfilled() => Check("""
        09:00 list 10.00
              buy b1 100 10.50 loo
              buy b2 100 moo
              sell s1 100 10.00 loo
        09:30 wait
           => trade price=10.00 buy_id=b2
           => cancelled id=b1 qty=100
        """);
}
