using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 6: settling, and orders that would lock or cross the away quote.</summary>
public class PriceSlidingRuleTests
{
    [Fact, Rule("6.1")]
    public void A_reserve_order_refills_after_the_command_and_goes_to_the_back() => Check("""
        10:00 list 10.00
              sell reserve 300 10.00 display=100
              sell plain 100 10.00
              buy b1 100 10.00
           => trade sell_id=reserve qty=100
              buy b2 150 10.00
           => trade sell_id=plain qty=100
           => trade sell_id=reserve qty=50
        """);

    [Fact, Rule("6.1")]
    public void A_trigger_takes_effect_before_resting_orders_are_repriced() => Check("""
        10:00 list 10.00
              quote 9.00 9.10
              short s1 100 9.00 display=0
              tape 100 9.00
           => short_sale restricted=true
           => repriced id=s1 price=9.01 reason=short_sale
        """);

    [Fact, Rule("6.1")]
    public void No_order_is_repriced_until_a_halted_symbol_reopens() => Check("""
        10:00 list 10.00
              buy b1 100 10.05 display=0
              halt
              quote 9.90 10.00
           => no repriced
              resume
        10:05 wait
           => repriced id=b1 price=10.00
        """);

    [Theory, Rule("6.2")]
    [InlineData("9.90 10.00", "buy o1 100 10.00", "10.00", "9.99")]
    [InlineData("9.90 10.00", "buy o1 100 10.50", "10.00", "9.99")]
    [InlineData("0.99 1.00", "buy o1 100 1.05", "1.00", "0.9999")]
    [InlineData("0.9999 1.05", "sell o1 100 0.99", "0.9999", "1.00")]
    public void An_order_that_would_lock_or_cross_is_ranked_at_the_away_quote_and_shown_a_tick_off(
        string quote, string order, string ranked, string shown) => Check($"""
        10:00 list 10.00
              quote {quote}
              {order}
           => repriced price={ranked} display_price={shown} reason=slid
        """);

    [Fact, Rule("6.2")]
    public void A_slid_order_queues_with_hidden_orders() => Check("""
        10:00 list 10.00
              quote 9.90 10.00
              buy hidden 100 10.00 display=0
              buy slid 100 10.00
              buy sweep 100 10.00 iso
              sell s1 300 10.00
           => trade buy_id=sweep
           => trade buy_id=hidden
           => trade buy_id=slid price=10.00
        """);

    [Fact, Rule("6.2")]
    public void A_hidden_order_may_lock_the_away_quote_but_not_cross_it() => Check("""
        10:00 list 10.00
              quote 9.90 10.00
              buy b1 100 10.00 display=0
           => no repriced
              buy b2 100 10.01 display=0
           => repriced id=b2 price=10.00 display_price=null reason=away_quote
        """);

    [Fact, Rule("6.2")]
    public void An_order_that_may_not_or_cannot_slide_is_cancelled() => Check("""
        10:00 list 0.01
              quote - 0.0002
              buy b1 100 0.0002 no_slide
           => cancelled id=b1 reason=would_lock
              quote - 0.0001
              buy b2 100 0.0001
           => cancelled id=b2 reason=would_lock
        """);

    [Theory, Rule("6.3")]
    [InlineData("9.90 10.01")]
    [InlineData("9.90 -")]
    public void A_slid_order_is_displayed_at_its_ranked_price_when_the_quote_moves_off_and_goes_no_further(
        string quote) => Check($"""
        10:00 list 10.00
              quote 9.90 10.00
              buy b1 100 10.50
              quote {quote}
           => repriced price=10.00 display_price=10.00 reason=unslid
              quote 9.90 10.60
        """);

    [Fact, Rule("6.3")]
    public void A_slid_order_is_ranked_at_its_displayed_price_when_the_quote_reaches_that() => Check("""
        10:00 list 10.00
              quote 9.90 10.00
              buy b1 100 10.50
              quote 9.90 9.99
           => repriced price=9.99 display_price=9.99 reason=ranked_at_display
              quote 9.90 10.60
        """);

    [Fact, Rule("6.3")]
    public void A_hidden_order_follows_an_away_quote_that_crosses_it_or_is_cancelled() => Check("""
        10:00 list 10.00
              buy b1 100 10.00 display=0
              buy b2 100 10.00 display=0 no_slide
              quote 9.90 10.00
           => no repriced
              quote 9.90 9.99
           => repriced id=b1 price=9.99
           => cancelled id=b2 reason=would_lock
        """);
}
