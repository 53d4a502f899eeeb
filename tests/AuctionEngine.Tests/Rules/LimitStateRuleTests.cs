using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 12.6 and 12.7: Limit States, pauses, and the order in which the bands settle.</summary>
public class LimitStateRuleTests
{
    [Theory, Rule("12.6")]
    [InlineData("11.00 11.10", "up")]
    [InlineData("8.90 9.00", "down")]
    [InlineData("11.00 9.00", "up")]
    public void A_limit_state_of_15_seconds_becomes_a_pause_of_five_minutes(
        string quote, string direction) => Check($"""
        10:00 list 10.00
        10:01 quote {quote}
           => bands limit_state={direction}
        10:01:15 wait
           => status time=10:01:15 status=quote_only reason=luld
           => update auction=halt scheduled_time=10:06:15
        """, Rulebook.Us2026);

    [Fact, Rule("12.6")]
    public void The_bands_stand_still_in_a_limit_state_and_move_when_it_ends() => Check("""
        15:00 list 10.00 tier1
        15:34:50 quote 10.50 10.60
           => bands limit_state=up
              tape 100 10.40
        15:35:04 quote 10.40 10.60
           => bands band_reference=10.40 band_low=9.36 band_high=11.44 limit_state=null
        15:40 wait
           => no status
        """, Rulebook.Us2026);

    [Fact, Rule("12.6")]
    public void A_change_of_direction_starts_the_15_seconds_again() => Check("""
        10:00 list 10.00
              quote 11.00 -
        10:00:10 quote - 9.00
           => bands limit_state=down
        10:01 wait
           => status time=10:00:25 status=quote_only
        """, Rulebook.Us2026);

    [Fact, Rule("12.6")]
    public void A_limit_state_lapses_at_the_close() => Check("""
        15:00 list 10.00
        15:59:50 quote 11.00 -
        16:01 wait
           => status status=after_hours
           => no bands
        """, Rulebook.Us2026);

    [Fact, Rule("12.7")]
    public void A_settling_sends_one_event_at_most_and_only_for_a_change() => Check("""
        10:00 list 10.00
           => bands band_reference=10.00
              quote 9.90 10.10
        10:06 quote 11.00 -
           => bands limit_state=up
              tape 100 8.00
              # The state ends, the bands move to 7.20 and 8.80, and the bid is then at the upper one.
              quote 8.80 -
           => bands band_reference=8.00 limit_state=up
        """, Rulebook.Us2026);

    [Fact, Rule("12.7")]
    public void The_first_event_after_a_reopening_is_sent_though_nothing_changed() => Check("""
        10:00 list 10.00
              halt
              resume
              release
           => bands band_reference=10.00
        """, Rulebook.Us2026);

    [Fact, Rule("12.7")]
    public void A_pause_comes_before_the_session_change_of_its_instant() => Check("""
        15:00 list 10.00
        15:59:45 quote 11.00 -
        16:00 wait
           => status status=quote_only
           => auction auction=close
           => status status=after_hours
        """, Rulebook.Us2026);
}
