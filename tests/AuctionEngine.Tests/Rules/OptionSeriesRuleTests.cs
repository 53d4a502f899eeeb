using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Sections 1 and 2 of the options rules: series, price steps and sliding.</summary>
public class OptionSeriesRuleTests
{
    [Theory, Rule("options 1.1")]
    [InlineData("option", "2.99", "2.95")]
    [InlineData("option", "3.09", "3.00")]
    [InlineData("option penny", "3.09", "3.05")]
    public void The_step_depends_on_the_price_and_on_the_flag_penny(
        string flags, string limit, string shown) => Check($"""
        10:00 list 3.00 {flags} symbol=SPY120421C00140000
              buy b1 10 {limit} symbol=SPY120421C00140000
           => repriced display_price={shown}
        """);

    [Fact, Rule("options 1.1")]
    public void A_penny_series_shows_every_cent_under_three_dollars() => Check("""
        10:00 list 3.00 option penny
              buy b1 10 2.99
           => no repriced
        """);

    [Fact, Rule("options 1.2")]
    public void A_series_is_open_in_regular_hours_with_no_auction_and_no_restriction() => Check("""
        09:00 list 1.00 option
              buy early 10 1.00
           => rejected reason=outside_window
           => no update
           => no auction
           => no official
           => no short_sale
        09:30 buy b1 10 0.50
           => status status=regular
              tape 10 0.10
        16:00 wait
           => cancelled id=b1 reason=expired
           => status status=closed
        """);

    [Fact, Rule("options 1.2")]
    public void Resume_reopens_a_series_at_once() => Check("""
        10:00 list 1.00 option
              halt
              resume
           => status status=regular
        """);

    [Theory, Rule("options 1.3")]
    [InlineData("short o1 10 1.00", "invalid_order")]
    [InlineData("buy o1 10 1.00 loc", "invalid_order")]
    [InlineData("buy o1 10 1.00 gtx", "invalid_order")]
    [InlineData("buy o1 10 1.00 display=0", "invalid_order")]
    [InlineData("buy o1 10 0.505", "invalid_price")]
    [InlineData("quote 1.01 1.10", "invalid_price")]
    public void A_series_takes_only_its_own_kinds_of_order(string order, string reason) => Check($"""
        10:00 list 1.00 option
              buy reserve 10 0.50 display=5
              {order}
           => rejected reason={reason}
        """);

    [Fact, Rule("options 2.1")]
    public void A_price_improving_order_is_shown_at_the_outer_step_and_trades_at_its_limit() => Check("""
        10:00 list 1.00 option
              buy b1 10 1.00
              buy b2 10 1.02
           => repriced id=b2 price=1.02 display_price=1.00 reason=price_improving
              sell s1 10 1.08
           => repriced id=s1 price=1.08 display_price=1.10
              sell s2 10 1.00
           => trade buy_id=b2 price=1.02
        """);

    [Fact, Rule("options 2.1")]
    public void A_buy_with_no_step_below_it_is_rejected() => Check("""
        10:00 list 1.00 option
              buy b1 10 0.04
           => rejected reason=invalid_price
              buy b2 10 0.05
        """);

    [Fact, Rule("options 2.2")]
    public void A_buy_that_would_be_shown_at_the_national_offer_slides_until_the_offer_rises() => Check("""
        10:00 list 1.00 option
              quote 1.00 1.10
              buy b1 10 1.12
           => repriced price=1.10 display_price=1.05 reason=slid
              buy b2 10 1.10 no_slide
           => cancelled id=b2 reason=would_lock
              quote 1.00 1.15
           => repriced id=b1 price=1.10 display_price=1.10 reason=unslid
              quote 1.00 1.50
        """);

    [Fact, Rule("options 2.2")]
    public void A_buy_with_no_step_left_to_slide_to_is_cancelled() => Check("""
        10:00 list 1.00 option
              quote - 0.05
              buy b1 10 0.05
           => cancelled reason=would_lock
        """);
}
