using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 1.6 and 1.7: our quote, the national quote and the last sale.</summary>
public class QuoteAndLastSaleRuleTests
{
    [Fact, Rule("1.6")]
    public void Our_quote_is_made_of_displayed_prices() => Check("""
        15:00 list 10.00
              quote 9.90 10.00
              buy slid 100 10.05
              buy hidden 100 10.00 display=0
              sell s1 100 10.20
        15:55 wait
           => update reference_low=9.99 reference_high=10.20
        """);

    [Fact, Rule("1.6")]
    public void The_national_quote_takes_the_better_of_ours_and_the_away_quote_on_each_side() => Check("""
        15:00 list 10.00
              quote 9.90 10.10
              buy b1 100 9.95
        15:55 wait
           => update reference_low=9.95 reference_high=10.10
              quote 9.97 10.10
        15:55:05 wait
           => update reference_low=9.97 reference_high=10.10
        """);

    [Theory, Rule("1.7")]
    [InlineData("15:59:59", "10.10")]
    [InlineData("15:59:58.999999999", "10.20")]
    public void Our_own_trade_is_the_last_sale_while_it_is_at_most_a_second_old(
        string time, string price) => Check($"""
        15:00 list 10.00
              buy b1 100 10.10
        {time} sell s1 100 10.10
        15:59:59.5 tape 100 10.20
        16:00 wait
           => official price={price} source=fallback
        """);

    [Fact, Rule("1.7")]
    public void Trades_before_the_open_are_no_last_sale() => Check("""
        08:00 list 10.00
              buy b1 100 10.10
              sell s1 100 10.10
        09:29:59 tape 100 10.20
        09:30 wait
           => official kind=open price=10.00
        """);

    [Fact, Rule("1.7")]
    public void A_tape_trade_counts_by_the_clock_even_in_a_halt() => Check("""
        10:00 list 10.00
              halt
              tape 100 10.20
              resume
        16:00 wait
           => official kind=close price=10.20
        """);

    [Fact, Rule("1.7")]
    public void A_halt_auction_sets_the_last_sale_at_any_hour() => Check("""
        08:00 list 10.00
              halt
              resume
              buy b1 100 10.30
              sell s1 100 10.30
        09:30 wait
           => official kind=open price=10.30 source=fallback
        """);

    [Fact, Rule("1.7")]
    public void Shares_filled_away_are_not_our_trades() => Check("""
        10:00 list 10.00
              quote 10.10 10.20
              buy b1 100 10.20 route
              route_result b1 100 10.20
        16:00 wait
           => official price=10.00
        """);
}
