using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 14: halting the whole market.</summary>
public class MarketWideHaltRuleTests
{
    [Fact, Rule("14.1")]
    public void Halt_and_resume_take_all_symbols_and_the_status_says_why() => Check("""
        10:00 list 10.00 symbol=AAA
              list 16.00 ipo symbol=NEW
           => status status=halted reason=ipo
              halt symbol=*
           => status symbol=AAA status=halted reason=regulatory
           => rejected symbol=NEW reason=invalid_state
              resume symbol=*
           => status symbol=AAA status=quote_only reason=regulatory
           => rejected symbol=NEW reason=invalid_state
        10:05 wait
           => status status=regular reason=null
        """);

    [Fact, Rule("14.1")]
    public void The_reason_is_that_of_the_latest_halt() => Check("""
        10:00 list 10.00
              quote 11.00 -
        10:01 wait
           => status reason=luld
              halt
           => status status=halted reason=regulatory
        """, Rulebook.Us2026);

    [Fact, Rule("14.2")]
    public void Levels_one_and_two_stop_trading_for_15_minutes_and_each_comes_once() => Check("""
        10:00 list 10.00
              circuit_breaker 1 symbol=*
           => status status=quote_only reason=circuit_breaker
        11:00 circuit_breaker 1 symbol=*
           => status time=10:15:00 status=regular
           => rejected reason=invalid_state
              circuit_breaker 2 symbol=*
           => status status=quote_only
        """);

    [Theory, Rule("14.2")]
    [InlineData("09:29:59", "3", "rejected")]
    [InlineData("09:30", "1", "status")]
    [InlineData("15:24:59", "2", "status")]
    [InlineData("15:25", "2", "rejected")]
    [InlineData("15:59:59", "3", "status")]
    [InlineData("16:00", "3", "rejected")]
    public void A_breaker_needs_regular_hours_and_the_lower_levels_a_time_before_15_25(
        string time, string level, string outcome) => Check($"""
        {time} list 10.00
              circuit_breaker {level} symbol=*
           => {outcome}
        """);

    [Fact, Rule("14.2")]
    public void Level_three_halts_until_the_day_rolls_over() => Check("""
        10:00 list 10.00
              tape 100 9.50
              circuit_breaker 3 symbol=*
           => status status=halted reason=circuit_breaker
        2012-03-26 08:00 wait
           => no auction
           => official kind=close price=9.50
           => status time=17:00:00 status=closed
           => status status=pre_opening
        """);

    [Fact, Rule("14.2")]
    public void A_halted_symbol_and_an_IPO_have_had_the_level_and_wait_for_the_desk() => Check("""
        10:00 list 10.00 symbol=AAA
              halt symbol=AAA
              list 16.00 ipo symbol=NEW
              ipo symbol=NEW
              circuit_breaker 3 symbol=*
           => status symbol=NEW status=halted reason=ipo
              circuit_breaker 3 symbol=*
           => rejected symbol=AAA
           => rejected symbol=NEW
        2012-03-26 10:00 wait
        """);

    [Fact, Rule("14.2")]
    public void A_held_period_starts_again() => Check("""
        10:00 list 10.00
              halt
              resume
              hold
        10:01 circuit_breaker 1 symbol=*
        11:00 wait
           => auction time=10:16:00
        """);
}
