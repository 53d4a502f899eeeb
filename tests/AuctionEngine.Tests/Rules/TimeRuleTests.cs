using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 1.3 to 1.5: the clock, time priority and the calendar.</summary>
public class TimeRuleTests
{
    [Fact, Rule("1.3")]
    public void A_window_includes_its_start_and_excludes_its_end() => Check("""
        07:00 list 10.00
        07:59:59.999999999 buy early 100 moo
           => rejected id=early reason=outside_window
        08:00 buy first 100 moo
        09:27:59.999999999 buy last 100 moo
        09:28 buy late 100 moo
           => rejected id=late reason=outside_window
        """);

    [Fact, Rule("1.3")]
    public void Timers_run_in_listing_order_and_before_a_command_of_the_same_instant() => Check("""
        09:00 list 10.00 symbol=ZZZ
              list 10.00 symbol=AAA
        09:30 buy b1 100 10.00 symbol=AAA
           => official symbol=ZZZ
           => official symbol=AAA
           => accepted id=b1
        """);

    [Fact, Rule("1.3")]
    public void A_period_that_ends_at_the_open_ends_before_the_session_changes() => Check("""
        09:00 list 10.00
              halt
        09:25 resume
        09:30 wait
           => auction auction=halt
           => auction auction=open
        """);

    [Fact, Rule("1.3")]
    public void A_period_that_ends_at_the_cutoff_is_followed_by_the_first_opening_update() => Check("""
        09:00 list 10.00
              halt
        09:23 resume
        09:27:59 skip
        09:28 wait
           => auction auction=halt
           => update auction=open
        """);

    [Fact, Rule("1.4")]
    public void The_day_has_four_sessions_and_its_end_expires_every_order() => Check("""
        07:00 list 10.00
           => status status=closed
        08:00 buy b1 100 9.00 gtx
           => status time=08:00:00 status=pre_opening
        16:59 wait
           => status time=09:30:00 status=regular
           => status time=16:00:00 status=after_hours
        17:00 wait
           => cancelled id=b1 reason=expired
           => status status=closed
        """);

    [Fact, Rule("1.4")]
    public void The_end_of_the_day_clears_the_away_quote() => Check("""
        10:00 list 10.00
              quote 9.90 10.00
        2012-03-26 10:00 buy b1 100 10.50
           => no repriced
        """);

    [Fact, Rule("1.4")]
    public void Orders_that_are_restamped_together_keep_their_order() => Check("""
        10:00 list 10.00
              buy first 100 10.03 display=0
              buy second 100 10.05 display=0
              quote - 10.01
              sell s1 200 10.01
           => trade buy_id=first price=10.01
           => trade buy_id=second price=10.01
        """);

    [Theory, Rule("1.5")]
    [InlineData("2012-03-23", "2012-03-26")]
    [InlineData("2012-04-05", "2012-04-09")]
    [InlineData("2012-10-26", "2012-10-31")]
    [InlineData("2018-12-04", "2018-12-06")]
    [InlineData("2021-06-17", "2021-06-18")]
    [InlineData("2022-06-17", "2022-06-21")]
    [InlineData("2021-12-30", "2021-12-31")]
    [InlineData("2025-01-08", "2025-01-10")]
    public void Weekends_holidays_and_closures_are_skipped(string day, string next) => Check($"""
        {day} 18:00 list 10.00
        {next} 08:00 wait
           => status date={next} status=pre_opening
        """);

    [Theory, Rule("1.5")]
    [InlineData("2012-07-03")]
    [InlineData("2012-11-23")]
    [InlineData("2012-12-24")]
    public void An_early_close_moves_the_cutoff_the_close_and_the_end_of_the_day(string day) => Check($"""
        {day} 10:00 list 10.00
        12:54:59 buy b1 100 moc
        12:55 buy b2 100 moc
           => rejected id=b2 reason=outside_window
        18:00 wait
           => status time=13:00:00 status=after_hours
           => status time=14:00:00 status=closed
        """);

    [Fact, Rule("1.5")]
    public void The_official_close_becomes_the_previous_close() => Check("""
        10:00 list 10.00
              tape 100 10.40
        2012-03-26 09:00 skip
        09:30 wait
           => official kind=open price=10.40
        """);
}
