using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 7.1 and 7.2: when the short sale restriction starts and ends.</summary>
public class ShortSaleTriggerRuleTests
{
    [Fact, Rule("7.1")]
    public void A_regular_hours_trade_at_90_percent_of_the_previous_close_triggers() => Check("""
        09:00 list 10.00
              tape 100 8.00
           => no short_sale
        09:30 tape 100 9.0001
              tape 100 9.00
           => short_sale restricted=true reason=triggered
        """);

    [Fact, Rule("7.1")]
    public void After_a_day_with_no_trade_here_the_base_is_our_last_trade_at_any_hour() => Check("""
        16:30 list 10.00
              buy b1 100 20.00 gtx
              sell s1 100 20.00 gtx
        2012-03-26 10:00 tape 100 10.00
           => no short_sale
        2012-03-27 10:00 tape 100 18.01
              tape 100 18.00
           => short_sale restricted=true
        """);

    [Fact, Rule("7.1")]
    public void An_IPO_has_no_base_on_its_first_day() => Check("""
        10:00 list 16.00 ipo
              ipo
              release
              tape 100 8.00
           => no short_sale
        2012-03-26 10:00 tape 100 7.20
           => short_sale restricted=true
        """);

    [Fact, Rule("7.2")]
    public void The_restriction_has_one_trigger_a_day_and_lasts_to_the_end_of_the_next_trading_day() => Check("""
        10:00 list 10.00
              tape 100 9.00
           => short_sale reason=triggered
              tape 100 8.00
        2012-03-27 10:00 wait
           => short_sale date=2012-03-26 time=17:00:00 restricted=false reason=expired
        """);

    [Fact, Rule("7.2")]
    public void A_trigger_on_the_next_day_starts_the_period_again() => Check("""
        10:00 list 10.00 restricted
           => short_sale reason=carried
              tape 100 9.00
           => short_sale reason=triggered
        2012-03-27 10:00 wait
           => short_sale date=2012-03-26 reason=expired
        """);

    [Fact, Rule("7.2")]
    public void Lift_ends_the_restriction_forgets_earlier_trades_and_allows_a_new_trigger() => Check("""
        10:00 list 10.00
              tape 100 9.00
              lift
           => short_sale restricted=false reason=lifted
              correct_close 11.00
              short s1 100 9.00
              tape 100 9.90
           => short_sale restricted=true reason=triggered
        """);

    [Fact, Rule("7.2")]
    public void Lift_also_ends_a_carried_restriction() => Check("""
        10:00 list 10.00 restricted
              quote 10.00 10.10
              lift
           => short_sale restricted=false reason=lifted
              short s1 100 10.00 display=0
           => no repriced
        17:00 wait
        """);

    [Fact, Rule("7.2")]
    public void A_corrected_close_judges_the_trades_of_the_day_again() => Check("""
        10:00 list 10.00
              tape 100 9.00
              correct_close 9.99
           => short_sale restricted=false reason=corrected
              correct_close 10.00
           => short_sale restricted=true reason=corrected
        """);

    [Fact, Rule("7.2")]
    public void A_corrected_close_leaves_a_carried_restriction() => Check("""
        10:00 list 10.00 restricted
              tape 100 9.00
              correct_close 9.00
           => no short_sale
        17:00 wait
           => short_sale restricted=false reason=expired
        """);
}
