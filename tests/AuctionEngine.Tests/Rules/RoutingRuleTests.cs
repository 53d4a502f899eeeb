using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rule 5.3: orders that go to another market.</summary>
public class RoutingRuleTests
{
    [Fact, Rule("5.3")]
    public void A_route_order_trades_here_and_then_goes_whole_to_an_away_quote_within_its_limit() => Check("""
        10:00 list 10.00
              quote 9.90 10.02
              sell s1 100 10.01
              buy short_of_it 100 10.00 route
           => no routed
              buy b1 300 10.05 route
           => trade qty=100
           => routed id=b1 qty=200 price=10.02
        """);

    [Fact, Rule("5.3")]
    public void The_rest_of_a_routed_order_arrives_again_and_is_not_routed_twice() => Check("""
        10:00 list 10.00
              quote 9.90 10.02
              buy b1 300 10.05 route
              route_result b1 301 10.02
           => rejected reason=invalid_quantity
              route_result b1 100 10.02
           => route_filled qty=100 price=10.02
           => repriced id=b1 reason=slid
           => no routed
              route_result b1 100 10.02
           => rejected reason=invalid_state
        """);

    [Fact, Rule("5.3")]
    public void An_order_that_is_away_cannot_be_modified_and_its_cancel_waits() => Check("""
        10:00 list 10.00
              quote 9.90 10.02
              buy b1 300 10.05 route
              modify b1 qty=100
           => rejected reason=away
              cancel b1
           => no cancelled
              route_result b1 100 10.02
           => cancelled qty=200 reason=requested
        """);

    [Fact, Rule("5.3")]
    public void An_order_that_is_away_outlasts_the_close_but_is_cancelled_if_it_returns_too_late() => Check("""
        15:00 list 10.00
              quote 9.90 10.02
              buy b1 100 10.05 route
              buy b2 100 10.05 route
        16:30 wait
           => no cancelled
              route_result b1 0
           => cancelled id=b1 reason=expired
        17:00 wait
           => cancelled id=b2 reason=expired
        """);

    [Fact, Rule("5.3")]
    public void A_restricted_short_is_never_routed() => Check("""
        10:00 list 10.00 restricted
              quote 9.90 10.02
              short s1 100 9.90 route
           => no routed
              short_exempt s2 100 9.90 route
           => routed id=s2 price=9.90
        """);
}
