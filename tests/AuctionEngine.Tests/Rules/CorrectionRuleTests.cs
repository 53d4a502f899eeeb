using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rule 4.10: how the desk mends mistakes.</summary>
public class CorrectionRuleTests
{
    [Fact, Rule("4.10")]
    public void A_bust_mends_the_last_sale_and_gives_no_shares_back() => Check("""
        10:00 list 10.00
              tape 100 10.10
              buy b1 100 10.50
              sell s1 100 10.50
              bust 1
           => correction what=bust trade_id=1 price=10.50
           => busted id=b1 trade_id=1 side=buy qty=100 price=10.50
           => busted id=s1 trade_id=1 side=sell qty=100 price=10.50
              bust 1
           => rejected reason=unknown_order
              cancel b1
           => rejected reason=unknown_order
        16:00 wait
           => official price=10.10
        """);

    [Fact, Rule("4.10")]
    public void A_bust_withdraws_the_trigger_that_its_trade_caused() => Check("""
        10:00 list 10.00
              buy b1 100 9.00
              sell s1 100 9.00
           => short_sale restricted=true
              bust 1
           => short_sale restricted=false reason=corrected
        """);

    [Fact, Rule("4.10")]
    public void A_corrected_official_close_becomes_the_previous_close() => Check("""
        10:00 list 10.00
              correct_official close 10.40
           => rejected reason=invalid_state
        16:30 correct_official close 10.40
           => correction what=official price=10.40
        2012-03-26 09:30 wait
           => official kind=open price=10.40
        """);

    [Fact, Rule("4.10")]
    public void Reinstate_undoes_a_delay_while_the_original_times_are_ahead() => Check("""
        15:00 list 10.00
              delay close 600
        15:54:59 reinstate close
           => notice change=reinstated scheduled_time=16:00:00
              delay close 600
           => notice change=delayed
        15:55 reinstate close
           => rejected reason=invalid_state
        """);

    [Fact, Rule("4.10")]
    public void The_desk_cancels_a_locked_order() => Check("""
        15:56 list 10.00
              buy b1 100 10.00 lloc
              force_cancel b1
           => cancelled id=b1 reason=requested by=desk
        """);

    [Fact, Rule("4.10")]
    public void The_issue_price_can_change_until_the_IPO_runs() => Check("""
        10:00 list 16.00 ipo
              ipo
              issue_price 18.00
           => correction what=issue_price price=18.00
              release
           => official kind=ipo price=18.00
              issue_price 19.00
           => rejected reason=invalid_state
        """);

    [Fact, Rule("4.10")]
    public void A_corrected_close_is_the_last_sale_of_a_halt_that_had_no_other() => Check("""
        10:00 list 1.00
              halt
              correct_close 10.00
           => correction what=previous_close price=10.00
              resume
        10:05 wait
           => auction auction=halt tie_breaker=10.00
        """);

    [Fact, Rule("4.10")]
    public void A_corrected_close_leaves_a_halts_last_sale_that_was_a_trade_until_the_roll() => Check("""
        10:00 list 1.00
              tape 100 1.05
              halt
              correct_close 1.01
        16:00 wait
           => official kind=close price=1.05
        2012-03-26 09:00 correct_close 10.50
        09:30 wait
           => official kind=open price=10.50
        """);

    [Fact, Rule("4.10")]
    public void An_ipo_has_no_close_to_correct_before_it_runs_and_no_base_on_its_day() => Check("""
        10:00 list 10.00 ipo
              correct_close 20.00
           => rejected reason=invalid_state
              ipo 60
        10:02 correct_close 20.00
              tape 100 10.00
           => no short_sale
        """);

    [Fact, Rule("4.10")]
    public void A_corrected_ipo_price_is_the_last_sale_of_a_halt_that_had_no_other() => Check("""
        10:00 list 10.00 ipo
              ipo 60
        10:02 halt
              correct_official ipo 12.00
              resume 60
        10:03 wait
           => auction auction=halt tie_breaker=12.00
        """);
}
