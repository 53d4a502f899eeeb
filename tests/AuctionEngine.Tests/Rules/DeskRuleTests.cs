using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 4.8 and 4.9: changing the schedule, and what the desk's commands need.</summary>
public class DeskRuleTests
{
    [Fact, Rule("4.8")]
    public void A_delay_moves_the_auction_its_session_change_and_a_cutoff_that_is_still_ahead() => Check("""
        09:00 list 10.00
              delay open 600
           => notice auction=open change=delayed scheduled_time=09:40:00
        09:37:59 buy b1 100 moo
        09:38 buy b2 100 moo
           => rejected id=b2 reason=outside_window
        10:00 wait
           => auction time=09:40:00
           => status time=09:40:00 status=regular
        """);

    [Fact, Rule("4.8")]
    public void A_delay_leaves_a_cutoff_that_has_passed() => Check("""
        15:00 list 10.00
        15:55 delay close 600
              buy b1 100 moc
           => rejected reason=outside_window
        16:09 buy b2 100 10.00 lloc
        """);

    [Fact, Rule("4.8")]
    public void The_open_stays_before_the_closing_cutoff_and_the_close_before_the_end_of_the_day() => Check("""
        09:00 list 10.00
              delay open 23100
           => rejected reason=invalid_state
              delay open 23099
              delay close 3600
           => rejected reason=invalid_state
              delay close 3599
        """);

    [Fact, Rule("4.8")]
    public void A_suspended_auction_sends_no_updates_and_proceeds_as_if_nothing_matched() => Check("""
        15:00 list 10.00
              buy b1 100 10.05 loc
              sell s1 100 10.05 loc
              suspend close symbol=*
           => notice change=suspended
        16:00 wait
           => no update
           => no auction
           => official price=10.00 source=fallback
           => cancelled id=b1 reason=auction_ended
           => cancelled id=s1 reason=auction_ended
           => status status=after_hours
        """);

    [Fact, Rule("4.8")]
    public void A_change_is_for_an_auction_of_the_same_date_that_has_not_run() => Check("""
        10:00 list 10.00
              suspend open
           => rejected reason=invalid_state
        17:00 delay open 60
           => rejected reason=invalid_state
        2012-03-26 00:00 delay open 60
           => notice scheduled_time=09:31:00
        """);

    [Theory, Rule("4.9")]
    [InlineData("wait", "resume")]
    [InlineData("wait", "extend")]
    [InlineData("wait", "hold")]
    [InlineData("wait", "release")]
    [InlineData("wait", "lift")]
    [InlineData("halt", "halt")]
    [InlineData("halt", "ipo")]
    [InlineData("halt", "release")]
    public void A_command_that_does_not_fit_the_status_is_rejected(string setup, string command) => Check($"""
        10:00 list 10.00
              {setup}
              {command}
           => rejected action={command} reason=invalid_state
        """);

    [Fact, Rule("4.9")]
    public void An_IPO_starts_with_ipo_and_only_in_the_trading_day() => Check("""
        07:59 list 16.00 ipo
              ipo
           => rejected reason=invalid_state
        08:00 resume
           => rejected reason=invalid_state
              ipo
           => status status=quote_only
        """);

    [Fact, Rule("4.9")]
    public void A_command_for_all_symbols_is_judged_for_each() => Check("""
        09:00 list 10.00 symbol=AAA
              list 10.00 symbol=BBB
              delay open 60 symbol=BBB
        09:30 delay open 60 symbol=*
           => rejected symbol=AAA reason=invalid_state
           => notice symbol=BBB scheduled_time=09:32:00
        """);
}
