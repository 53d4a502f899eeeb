using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 13: how a halted stock reopens under us-2026.</summary>
public class ReopeningRuleTests
{
    [Theory, Rule("13.1")]
    [InlineData("11.00 -", "9.00", "11.55")]
    [InlineData("- 9.00", "8.55", "11.00")]
    public void After_a_pause_the_collar_runs_from_the_other_band_to_a_step_past_the_band_that_was_hit(
        string quote, string low, string high) => Check($"""
        10:00 list 10.00
              quote {quote}
        10:00:15 wait
           => update collar_low={low} collar_high={high}
        """, Rulebook.Us2026);

    [Theory, Rule("13.1")]
    [InlineData("10.10", "9.60", "10.61")]
    [InlineData("3.00", "2.85", "3.15")]
    [InlineData("2.00", "1.85", "2.15")]
    [InlineData("0.10", "0.0001", "0.25")]
    public void After_any_other_halt_it_runs_a_step_each_way_from_the_tie_breaker(
        string close, string low, string high) => Check($"""
        10:00 list {close}
              halt
              resume
              release
           => auction collar_low={low} collar_high={high}
        """, Rulebook.Us2026);

    [Fact, Rule("13.1"), Rule("12.2")]
    public void A_pause_that_matches_nothing_reopens_at_the_band_that_was_hit() => Check("""
        10:00 list 10.00
              quote 11.00 -
        10:06 wait
           => auction time=10:05:15 price=null tie_breaker=10.00
           => bands band_reference=11.00
        """, Rulebook.Us2026);

    [Fact, Rule("13.2")]
    public void A_pressed_auction_extends_and_only_the_pressed_end_moves_by_a_step_that_is_not_rounded() => Check("""
        10:00 list 10.10
              halt
              resume
              buy b1 100 11.11
              sell s1 100 11.11
        10:10 wait
           => extended time=10:05:00 reason=collar
           => auction time=10:10:00 price=11.11 collar_low=9.60 collar_high=11.11
        """, Rulebook.Us2026);

    [Fact, Rule("13.2")]
    public void Unfilled_market_shares_extend_it_without_limit() => Check("""
        10:00 list 10.00
              halt
              resume
              sell s1 100 market
        10:20 wait
           => extended reason=market_orders
           => extended reason=market_orders
           => extended reason=market_orders
           => extended reason=market_orders
              release
           => auction price=null collar_low=7.50 collar_high=10.50
        """, Rulebook.Us2026);

    [Fact, Rule("13.2")]
    public void A_market_short_that_works_at_the_floor_does_not_press() => Check("""
        10:00 list 10.00 restricted
              quote 9.90 10.10
              halt
              resume
              short s1 100 market
        10:05 wait
           => no extended
           => auction price=null
        """, Rulebook.Us2026);

    [Theory, Rule("13.3")]
    [InlineData("10:06:01", "10:10:00")]
    [InlineData("10:11:01", "10:11:05")]
    public void From_the_second_extension_it_runs_at_the_first_update_at_which_it_is_not_pressed(
        string time, string runs) => Check($"""
        10:00 list 10.00
              halt
              resume
              buy b1 100 market
        {time} sell s1 100 10.00
        10:20 wait
           => auction time={runs}
        """, Rulebook.Us2026);

    [Fact, Rule("13.3")]
    public void A_period_that_the_desk_has_extended_runs_only_at_its_end() => Check("""
        10:00 list 10.00
              halt
              resume 240
              extend 60
              buy b1 100 market
        10:11 sell s1 100 10.00
        10:20 wait
           => auction time=10:15:00 collar_high=11.50
        """, Rulebook.Us2026);

    [Fact, Rule("13.4")]
    public void A_period_that_reaches_the_last_ten_minutes_ends_in_the_closing_auction() => Check("""
        15:00 list 10.00
              tape 100 10.20
              sell s1 100 10.30 loc
              halt
        15:45 resume
              buy b1 300 10.30
              buy g1 100 9.50 gtx
        15:49:59 skip
        15:50 wait
           => update auction=close buy_shares=300 scheduled_time=16:00:00
        15:59:59 skip
        16:00 wait
           => auction auction=close price=10.30 tie_breaker=10.20 collar_low=9.18 collar_high=11.22
           => official price=10.30
           => cancelled id=b1 qty=200 reason=expired
           => status status=after_hours
              sell s2 100 9.50 gtx
           => trade buy_id=g1
        """, Rulebook.Us2026);

    [Fact, Rule("13.4")]
    public void With_no_price_the_close_is_the_last_sale_as_of_the_halt() => Check("""
        15:50 list 10.00
              halt
              tape 100 10.70
              resume 3000
        16:00 wait
           => auction auction=close price=null
           => official price=10.00 source=fallback
        """, Rulebook.Us2026);

    [Theory, Rule("13.4")]
    [InlineData("delay close 1200")]
    [InlineData("suspend close")]
    public void A_passed_end_is_due_at_the_next_update_once_the_period_no_longer_waits(string change) => Check($"""
        15:50 list 10.00
              halt
              resume 60
        15:52:01 {change}
        15:55 wait
           => auction time=15:52:05 auction=halt
        """, Rulebook.Us2026);

    [Fact, Rule("13.4")]
    public void A_release_still_runs_the_halt_auction() => Check("""
        15:50 list 10.00
              halt
              resume
              release
           => auction auction=halt
        """, Rulebook.Us2026);

    [Fact, Rule("13.4")]
    public void A_period_that_is_held_at_the_close_has_no_auction() => Check("""
        15:50 list 10.00
              halt
              resume
              hold
        16:00 wait
           => no auction
           => official source=fallback
           => no status
        """, Rulebook.Us2026);
}
