using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 8: when updates come, and what they say.</summary>
public class AuctionFeedRuleTests
{
    [Theory, Rule("8.1")]
    [InlineData("09:27:59", "09:28", "09:29", "09:30")]
    [InlineData("15:54:59", "15:55", "15:59", "16:00")]
    public void Updates_come_every_five_seconds_from_the_cutoff_to_just_before_the_auction(
        string before, string cutoff, string minute, string auction) => Check($"""
        09:00 list 10.00
        {before} skip
        {cutoff}:09 wait
           => update time={cutoff}:00
           => update time={cutoff}:05
        {minute}:54 skip
        {auction}:10 wait
           => update time={minute}:55
        """);

    [Fact, Rule("8.1")]
    public void A_period_keeps_its_grid_through_an_extension() => Check("""
        10:00 list 10.00
              halt
        10:00:01 resume 7
           => update time=10:00:01 auction=halt
              extend 8
        10:01 wait
           => update time=10:00:06
           => update time=10:00:11
           => auction time=10:00:16
        """);

    [Fact, Rule("8.1")]
    public void A_halted_symbol_gets_no_closing_updates() => Check("""
        15:00 list 10.00
              halt
        15:56 wait
           => no update
              resume
           => update auction=halt
        15:56:05 wait
           => update auction=halt
        """);

    [Fact, Rule("8.2")]
    public void An_update_gives_figures_of_its_own_book_and_of_both_books() => Check("""
        15:00 list 10.00
              buy bid 100 9.98
              sell offer 400 10.02
              buy b1 500 moc
              sell s1 200 10.01 loc
        15:55 wait
           => update reference_price=10.01 buy_shares=500 sell_shares=200 auction_only_price=10.01
        15:55:05 wait
           => update paired_shares=200 imbalance_shares=300 imbalance_side=buy scheduled_time=16:00:00
        15:55:10 wait
           => update indicative_price=10.02 expected_price=10.02 expected_shares=500 expected_imbalance=-100
        15:55:15 wait
           => update reference_low=9.98 reference_high=10.02 collar_low=8.98 collar_high=11.02
        """);

    [Fact, Rule("8.2")]
    public void The_reference_price_has_the_least_imbalance_among_the_prices_with_the_most_shares() => Check("""
        15:00 list 10.00
              quote 9.95 10.05
              buy b1 100 10.05 loc
              buy b2 900 10.02 loc
              sell s1 100 9.95 loc
        15:55 wait
           => update reference_price=10.03 buy_shares=100 sell_shares=100 imbalance_side=null
        """);

    [Fact, Rule("8.2")]
    public void The_indicative_price_ignores_the_collar_and_the_expected_price_does_not() => Check("""
        15:00 list 10.00
              buy b1 100 12.00 loc
              sell s1 100 12.00 loc
        15:55 wait
           => update indicative_price=12.00 expected_price=null expected_shares=0 reference_price=10.00
        """);

    [Fact, Rule("8.2")]
    public void An_IPO_and_a_held_period_show_no_time() => Check("""
        10:00 list 10.00
              halt
              resume
           => update scheduled_time=10:05:00 collar_low=null indicative_price=null
              hold
        10:00:05 wait
           => update scheduled_time=null
              list 16.00 ipo symbol=NEW
              ipo 60 symbol=NEW
           => update auction=ipo scheduled_time=null
        """);
}
