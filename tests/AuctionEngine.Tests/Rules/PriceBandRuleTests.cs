using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 12.1 to 12.5: the bands, and how they hold orders back.</summary>
public class PriceBandRuleTests
{
    [Theory, Rule("12.1")]
    [InlineData("20.00 tier1", "19.00", "21.00", "18.00", "22.00")]
    [InlineData("3.00 tier1", "2.40", "3.60", "1.80", "4.20")]
    [InlineData("0.75", "0.60", "0.90", "0.45", "1.05")]
    [InlineData("0.74", "0.59", "0.89", "0.44", "1.04")]
    [InlineData("0.10", "0.025", "0.175", "0.0001", "0.25")]
    public void The_margin_goes_by_the_previous_close_and_doubles_late_in_the_day(
        string listing, string low, string high, string lateLow, string lateHigh) => Check($"""
        10:00 list {listing}
           => bands band_low={low} band_high={high}
        15:50 wait
           => bands time=15:35:00 band_low={lateLow} band_high={lateHigh}
        """, Rulebook.Us2026);

    [Fact, Rule("12.1")]
    public void Any_other_stock_keeps_ten_percent_and_a_half_rounds_up() => Check("""
        10:00 list 10.05
           => bands band_low=9.05 band_high=11.06
        17:00 wait
        """, Rulebook.Us2026);

    [Fact, Rule("12.1")]
    public void There_are_no_bands_outside_the_regular_session() => Check("""
        09:00 list 10.00
           => no bands
              buy b1 100 20.00
              sell s1 100 20.00
           => trade price=20.00
        """, Rulebook.Us2026);

    [Fact, Rule("12.2")]
    public void The_reference_starts_at_the_official_open() => Check("""
        09:00 list 10.00
              buy b1 100 10.50 loo
              sell s1 100 10.50 loo
        09:30 wait
           => bands band_reference=10.50
        """, Rulebook.Us2026);

    [Fact, Rule("12.2")]
    public void A_halt_auction_with_no_price_starts_the_reference_at_its_tie_breaker_and_forgets_the_samples() =>
        Check("""
        10:00 list 10.00
              tape 100 10.40
              halt
              resume 10
        10:00:10 wait
           => bands band_reference=10.40
        10:10 wait
        """, Rulebook.Us2026);

    [Fact, Rule("12.2")]
    public void Fills_in_a_row_with_one_resting_order_are_one_sample_whatever_their_size() => Check("""
        10:00 list 10.00
              sell s1 900 10.60 display=100
              buy b1 900 10.60
        10:00:30 wait
           => bands band_reference=10.30
        """, Rulebook.Us2026);

    [Fact, Rule("12.2")]
    public void A_bust_removes_no_sample() => Check("""
        10:00 list 10.00
              sell s1 100 10.60
              buy b1 100 10.60
              bust 1
        10:00:30 wait
           => bands band_reference=10.30
        """, Rulebook.Us2026);

    [Fact, Rule("12.3")]
    public void The_mean_becomes_the_reference_once_it_is_one_percent_away() => Check("""
        10:00 list 10.00
        10:01 tape 100 10.1999
           => no bands
              tape 100 10.1001
           => bands band_reference=10.10
        """, Rulebook.Us2026);

    [Fact, Rule("12.3")]
    public void A_reference_stays_for_30_seconds() => Check("""
        10:00 list 10.00
        10:00:29 tape 100 10.50
           => no bands
        10:01 wait
           => bands time=10:00:30 band_reference=10.25
        """, Rulebook.Us2026);

    [Theory, Rule("12.3")]
    [InlineData("10:04:59.999999999", "10.25")]
    [InlineData("10:05", "10.50")]
    public void A_sample_counts_while_it_is_less_than_five_minutes_old(string time, string reference) => Check($"""
        10:00 list 10.00
        {time} tape 100 10.50
           => bands band_reference={reference}
        """, Rulebook.Us2026);

    [Theory, Rule("12.4")]
    [InlineData("12.00")]
    [InlineData("12.00 iso")]
    public void An_arriving_order_trades_and_rests_no_further_than_the_band(string order) => Check($"""
        10:00 list 10.00
              sell s1 100 11.00
              sell s2 100 11.01
              buy b1 300 {order}
           => trade price=11.00
           => repriced id=b1 price=11.00 display_price=11.00 reason=price_band
        """, Rulebook.Us2026);

    [Fact, Rule("12.4")]
    public void A_market_order_and_a_routed_order_stop_at_the_band() => Check("""
        10:00 list 10.00
              buy b1 100 9.00
              buy b2 100 8.99
              quote 8.99 -
              sell s1 300 - market route
           => trade price=9.00
           => cancelled qty=200 reason=unfilled
           => no routed
        """, Rulebook.Us2026);

    [Fact, Rule("12.4")]
    public void An_order_that_may_not_slide_is_cancelled_for_the_band_before_the_away_quote() => Check("""
        10:00 list 10.00
              quote 10.40 10.50
              buy b1 100 11.01 no_slide
           => cancelled reason=price_band
        """, Rulebook.Us2026);

    [Fact, Rule("12.4")]
    public void A_modify_is_judged_against_the_entered_limit() => Check("""
        10:00 list 10.00
              buy b1 200 12.00
              buy b2 200 12.00
              modify b1 qty=100 price=12.00
              sell s1 100 11.00
           => trade buy_id=b1 price=11.00
        """, Rulebook.Us2026);

    [Fact, Rule("12.4")]
    public void An_auction_ignores_the_bands() => Check("""
        15:00 list 10.00
              quote 10.90 10.94
              buy b1 100 11.50 loc
              sell s1 100 11.50 loc
        16:00 wait
           => auction price=11.50
        """, Rulebook.Us2026);

    [Fact, Rule("12.5")]
    public void Orders_beyond_a_new_band_move_to_it_in_time_order_and_never_move_back() => Check("""
        10:00 list 10.00
              buy first 100 10.00 display=0
              buy second 100 10.10 display=0
              buy fixed 100 10.00 no_slide
        10:05 tape 100 9.00
           => repriced id=first price=9.90 reason=price_band
           => repriced id=second price=9.90 reason=price_band
           => cancelled id=fixed reason=price_band
        10:11 tape 100 10.00
              sell s1 100 9.90
           => trade buy_id=first price=9.90
        """, Rulebook.Us2026);
}
