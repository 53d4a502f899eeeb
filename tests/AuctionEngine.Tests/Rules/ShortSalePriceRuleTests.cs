using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 7.3 to 7.5: the prices that a restricted short may have.</summary>
public class ShortSalePriceRuleTests
{
    [Theory, Rule("7.3")]
    [InlineData("sell")]
    [InlineData("short_exempt")]
    public void Only_the_side_short_is_restricted(string side) => Check($"""
        10:00 list 10.00 restricted
              buy b1 100 10.00
              {side} s1 100 10.00
           => trade price=10.00
        """);

    [Fact, Rule("7.3")]
    public void A_restricted_short_trades_and_rests_no_lower_than_the_floor_and_never_moves_down() => Check("""
        10:00 list 10.00 restricted
              buy shown 100 10.00
              buy hidden 100 10.01 display=0
              short s1 300 9.00
           => trade buy_id=hidden price=10.01
           => repriced id=s1 price=10.01 reason=short_sale
              cancel shown
        """);

    [Fact, Rule("7.3")]
    public void With_no_national_bid_there_is_no_floor() => Check("""
        10:00 list 10.00 restricted
              buy hidden 100 10.00 display=0
              short s1 100 9.00
           => trade price=10.00
        """);

    [Fact, Rule("7.3")]
    public void A_short_that_may_not_or_cannot_move_to_the_floor_is_cancelled() => Check("""
        10:00 list 10.00 restricted
              quote 10.00 -
              short s1 100 10.00 no_slide
           => cancelled id=s1 reason=short_sale
              quote 999999.99 -
              short s2 100 10.00
           => cancelled id=s2 reason=short_sale
        """);

    [Fact, Rule("7.4")]
    public void A_wholly_displayed_short_stays_and_trades_whatever_the_bid_does() => Check("""
        10:00 list 10.00 restricted
              quote 10.00 10.10
              short s1 100 10.01
              quote 10.05 10.10
           => no repriced
              buy b1 100 10.01
           => trade price=10.01
        """);

    [Theory, Rule("7.4")]
    [InlineData("0")]
    [InlineData("100")]
    public void A_short_that_is_not_protected_moves_whole_to_the_floor(string display) => Check($"""
        10:00 list 10.00 restricted
              quote 10.00 10.10
              short s1 300 10.02 display={display}
              short s2 300 10.02 display={display} no_slide
              quote 10.01 10.10
           => no repriced
              quote 10.02 10.10
           => repriced id=s1 price=10.03 reason=short_sale
           => cancelled id=s2 qty=300 reason=short_sale
        """);

    [Fact, Rule("7.4")]
    public void A_slid_short_is_ranked_at_its_displayed_price_when_the_restriction_starts() => Check("""
        10:00 list 10.00
              quote 9.00 9.10
              short s1 100 8.90
              tape 100 9.00
           => repriced price=9.01 display_price=9.01 reason=ranked_at_display
        """);

    [Fact, Rule("7.5")]
    public void In_an_auction_a_market_short_is_a_displayed_limit_order_at_the_floor_with_its_own_stamp() => Check("""
        15:00 list 10.00 restricted
              quote 10.00 10.00
              sell first 100 10.01 loc
              short raised 100 moc
              sell last 100 10.01 loc
              short left_out 100 - moc no_slide
              buy b1 1000 moc
        16:00 wait
           => trade sell_id=first price=10.01
           => trade sell_id=raised
           => trade sell_id=last
        """);

    [Fact, Rule("7.5")]
    public void A_protected_short_keeps_its_price_in_an_auction() => Check("""
        15:00 list 10.00 restricted
              short s1 100 10.01
              quote 10.05 10.10
              buy b1 100 10.01 loc
        16:00 wait
           => auction price=10.01 shares=100
        """);

    [Fact, Rule("7.5")]
    public void A_halt_auction_takes_its_floor_from_the_bid_as_of_the_halt() => Check("""
        10:00 list 10.00 restricted
              quote 10.20 10.30
              halt
              resume
              quote 9.00 11.00
              short s1 100 9.00
              buy b1 100 11.00
        10:05 wait
           => auction price=10.21
        """);
}
