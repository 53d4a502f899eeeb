using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 16: splits, dividends, delistings and a corrected close.</summary>
public class CorporateActionRuleTests
{
    [Fact, Rule("16.1")]
    public void Actions_wait_for_the_roll_and_take_effect_in_the_order_given() => Check("""
        10:00 list 10.00
              split 2:1
              dividend 1.00
           => no corporate_action
        17:00 wait
           => status status=after_hours
           => status status=closed
           => corporate_action what=split ratio=2:1 price=5.00
           => corporate_action what=dividend amount=1.00 price=4.00
        """);

    [Fact, Rule("16.1")]
    public void Outside_the_trading_day_an_action_takes_effect_at_once() => Check("""
        07:59:59 list 10.00
              split 1:10
           => corporate_action price=100.00
        """);

    [Fact, Rule("16.1")]
    public void The_trading_day_has_begun_for_a_series_that_is_not_open_yet() => Check("""
        08:00 list 1.00 option
              delist
           => no corporate_action
        17:00 wait
           => corporate_action what=delist time=17:00:00
        """);

    [Fact, Rule("16.1")]
    public void Actions_behind_a_delisting_are_dropped() => Check("""
        10:00 list 10.00
              delist
              split 2:1
        17:00 wait
           => corporate_action what=delist price=null
        """);

    [Fact, Rule("16.1")]
    public void Waiting_actions_can_be_withdrawn() => Check("""
        10:00 list 10.00
              dividend 0
           => rejected reason=invalid_price
              withdraw_actions
           => rejected reason=invalid_state
              delist
              withdraw_actions
        17:00 wait
           => no corporate_action
        """);

    [Theory, Rule("16.2")]
    [InlineData("10.0001", "split 2:1", "5.0001")]
    [InlineData("10.00", "split 3:1", "3.3333")]
    [InlineData("10.00", "split 1:1000000", "999999.99")]
    [InlineData("10.00", "dividend 12.00", "0.0001")]
    public void A_price_is_rounded_to_a_hundredth_of_a_cent_and_stays_a_price(
        string close, string action, string price) => Check($"""
        07:00 list {close}
              {action}
           => corporate_action price={price}
        """);

    [Fact, Rule("16.2")]
    public void A_split_moves_the_short_sale_base_and_our_last_trade_as_it_is_remembered() => Check("""
        10:00 list 10.00
              buy b1 100 10.00
              sell s1 100 10.00
              split 2:1
        2012-03-26 10:00 tape 100 4.51
           => no short_sale
        2012-03-27 10:00 tape 100 4.51
              tape 100 4.50
           => short_sale restricted=true
        """);

    [Fact, Rule("16.2")]
    public void A_split_moves_the_last_sale_and_the_bid_that_a_halt_fixed() => Check("""
        10:00 list 10.00
              tape 100 9.00
              quote 9.05 9.10
              halt
              split 2:1
        2012-03-26 10:00 resume
              short s1 100 4.00
              buy b1 100 5.00
              release
           => auction tie_breaker=4.50 price=4.53
        """);

    [Fact, Rule("16.2")]
    public void An_IPO_to_come_takes_no_split_and_a_delisted_symbol_can_be_listed_again() => Check("""
        07:00 list 16.00 ipo
              split 2:1
           => rejected reason=invalid_state
              delist
        10:00 buy b1 100 10.00
           => rejected reason=unknown_symbol
              list 10.00
           => status status=regular
        """);

    [Fact, Rule("16.2")]
    public void A_series_that_is_listed_again_has_none_of_its_old_market_makers() => Check("""
        07:00 list 1.05 option
              register M
              delist
              list 1.05 option
        10:00 buy m1 10 1.00 mmpi improve_price=1.02 member=M
           => rejected reason=invalid_order
              register M
              buy m1 10 1.00 mmpi improve_price=1.02 member=M
        """);

    [Theory, Rule("16.3")]
    [InlineData("wait", "12.00")]
    [InlineData("tape 100 11.50", "11.50")]
    public void A_corrected_close_replaces_a_last_sale_of_a_halt_that_came_from_the_previous_close(
        string trade, string price) => Check($"""
        10:00 list 10.00
              {trade}
              halt
              correct_close 12.00
           => correction what=previous_close price=12.00
        16:00 wait
           => official price={price}
        """);

    [Fact, Rule("16.3")]
    public void It_replaces_the_last_sale_of_a_halt_that_lasted_overnight() => Check("""
        10:00 list 10.00
              tape 100 11.50
              halt
        2012-03-26 10:00 correct_close 12.00
              resume
           => update reference_low=12.00
        """);

    [Fact, Rule("16.3")]
    public void A_collar_that_is_already_set_stays() => Check("""
        10:00 list 10.00
              halt
              resume
              correct_close 10.20
              release
           => auction tie_breaker=10.20 collar_low=9.50 collar_high=10.50
        """, Rulebook.Us2026);

    [Fact, Rule("16.3")]
    public void It_is_rejected_before_an_IPO_and_sets_no_base_on_the_day_of_one() => Check("""
        10:00 list 16.00 ipo
              correct_close 20.00
           => rejected reason=invalid_state
              ipo
              release
              correct_close 20.00
              tape 100 10.00
           => no short_sale
        """);
}
