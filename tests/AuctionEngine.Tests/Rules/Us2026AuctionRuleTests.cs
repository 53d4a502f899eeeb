using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 11: the auctions of us-2026.</summary>
public class Us2026AuctionRuleTests
{
    [Theory, Rule("11.1")]
    [InlineData("2012-03-23", "20:00:00")]
    [InlineData("2012-07-03", "17:00:00")]
    public void The_day_runs_from_four_to_eight_and_to_five_on_an_early_close(string day, string end) => Check($"""
        {day} 03:00 list 10.00
        04:00 buy b1 100 9.00 gtx
           => status time=04:00:00 status=pre_opening
        16:30 skip
        21:00 wait
           => cancelled time={end} reason=expired
           => status time={end} status=closed
        """, Rulebook.Us2026);

    [Fact, Rule("11.2")]
    public void A_loc_is_taken_until_15_59_and_is_locked_but_not_late() => Check("""
        15:00 list 10.00
              quote 9.95 10.05
              sell s1 100 10.20 loc
        15:55 buy b0 100 moc
           => rejected id=b0 reason=outside_window
        15:58:59 buy b1 100 10.20 loc
              cancel b1
           => rejected reason=locked
        15:59 buy b2 100 10.20 loc
           => rejected id=b2 reason=outside_window
        16:00 wait
           => auction price=10.20 shares=100
        """, Rulebook.Us2026);

    [Theory, Rule("11.2")]
    [InlineData("15:58:59", "accepted")]
    [InlineData("15:59", "rejected")]
    public void A_delay_moves_the_end_of_the_loc_window_unless_it_has_passed(
        string time, string outcome) => Check($"""
        15:00 list 10.00
        {time} delay close 600
        16:08:59 buy b1 100 10.00 loc
           => {outcome}
        """, Rulebook.Us2026);

    [Fact, Rule("11.3")]
    public void An_early_update_comes_when_the_book_holds_or_held_an_order_and_something_changed() => Check("""
        07:00 list 10.00
              buy b1 100 10.00 loo
        08:10 wait
           => update time=08:00:00 auction=open buy_shares=100
        08:10:01 cancel b1
        08:20 wait
           => update time=08:10:05 buy_shares=0
              quote 9.95 10.07
        09:27:59 wait
        09:28 wait
           => update time=09:28:00
        """, Rulebook.Us2026);

    [Fact, Rule("11.3")]
    public void Closing_updates_start_at_three_and_a_delay_changes_only_the_time_that_they_give() => Check("""
        14:00 list 10.00
              buy b1 100 moc
              delay close 60
        15:10 wait
           => update time=15:00:00 auction=close scheduled_time=16:01:00
              delay close 60
        15:56:59 wait
           => update time=15:10:05 scheduled_time=16:02:00
        """, Rulebook.Us2026);

    [Theory, Rule("11.3")]
    [InlineData("halt")]
    [InlineData("suspend close")]
    public void A_halted_symbol_and_a_suspended_auction_get_no_early_updates(string command) => Check($"""
        14:00 list 10.00
              buy b1 100 moc
              {command}
        16:00 wait
           => no update
        """, Rulebook.Us2026);

    [Theory, Rule("11.4")]
    [InlineData("19.01 20.99", "19.01")]
    [InlineData("19.00 21.00", "30.00")]
    [InlineData("23.76 26.24", "23.76")]
    [InlineData("39.01 40.99", "39.01")]
    [InlineData("39.00 41.00", "30.00")]
    [InlineData("49.00 51.00", "49.00")]
    [InlineData("98.51 101.49", "98.51")]
    [InlineData("98.50 101.50", "30.00")]
    [InlineData("20.00 20.00", "20.00")]
    [InlineData("20.01 20.00", "30.00")]
    [InlineData("20.00 -", "30.00")]
    public void The_national_quote_is_the_range_only_if_it_is_valid(string quote, string low) => Check($"""
        09:00 list 30.00
              quote {quote}
        09:28 wait
           => update reference_low={low}
        """, Rulebook.Us2026);

    [Theory, Rule("11.5")]
    [InlineData("25.00", "22.50", "27.50")]
    [InlineData("25.01", "23.76", "26.26")]
    [InlineData("50.00", "47.50", "52.50")]
    [InlineData("50.01", "48.51", "51.51")]
    public void The_collar_is_a_percentage_of_the_tie_breaker_that_falls_as_the_price_rises(
        string close, string low, string high) => Check($"""
        09:00 list {close}
        09:30 wait
           => auction collar_low={low} collar_high={high}
        """, Rulebook.Us2026);

    [Fact, Rule("11.5")]
    public void The_least_imbalance_decides_before_the_tie_breaker() => Check("""
        09:00 list 10.00
              buy b1 100 10.05 loo
              buy b2 900 10.00 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price=10.01
        """, Rulebook.Us2026);

    [Fact, Rule("11.6")]
    public void A_late_buy_is_capped_by_the_national_bid_even_with_no_offer() => Check("""
        15:00 list 10.00
              quote 10.02 -
              sell s1 100 10.02 loc
              sell s2 100 10.03 loc
        15:56 buy b1 200 10.40 lloc
              quote 9.90 -
        16:00 wait
           => auction price=10.02 shares=100
        """, Rulebook.Us2026);
}
