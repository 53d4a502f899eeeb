using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 9: the four ways in which the rulebook bats-2012 differs.</summary>
public class Bats2012RuleTests
{
    [Theory, Rule("9.1")]
    [InlineData("10.00", "halt", "resume", "10:06:00")]
    [InlineData("10.00 ipo", "wait", "ipo", "10:10:00")]
    public void A_price_move_extends_a_halt_by_one_minute_and_an_IPO_by_five(
        string listing, string stop, string start, string time) => Check($"""
        10:00 list {listing}
              {stop}
              {start} 300
              buy b1 100 market
              sell s1 100 10.00
        10:04:59 modify s1 price=11.00
        10:20 wait
           => extended reason=price_move
           => auction time={time}
        """, Rulebook.Bats2012);

    [Fact, Rule("9.2")]
    public void A_halt_turns_away_on_close_orders_and_cancels_them_at_the_cutoff() => Check("""
        15:00 list 10.00
              buy b1 100 moc
              halt
              buy b2 100 moc
           => rejected reason=halted
        15:59 wait
           => cancelled time=15:55:00 id=b1 reason=halted
        """, Rulebook.Bats2012);

    [Fact, Rule("9.2")]
    public void A_quote_only_period_takes_and_keeps_on_open_orders() => Check("""
        09:00 list 10.00
              halt
        09:24 resume
              buy b1 100 moo
              sell s1 100 moo
        09:30 wait
           => trade auction=open qty=100
        """, Rulebook.Bats2012);

    [Fact, Rule("9.3")]
    public void On_open_orders_join_an_IPO_at_any_hour_and_end_with_it() => Check("""
        10:00 list 16.00 ipo
              buy b1 500 17.00 lloo
              sell s1 300 moo
              modify s1 qty=200
              ipo 60
        10:01 wait
           => trade auction=ipo price=16.00 qty=200
           => cancelled id=b1 qty=300 reason=auction_ended
              buy b2 100 moo
           => rejected reason=outside_window
        """, Rulebook.Bats2012);

    [Fact, Rule("9.4")]
    public void Halt_updates_give_the_paired_shares_on_both_sides() => Check("""
        10:00 list 10.00
              halt
              resume
              buy b1 500 10.00
              sell s1 200 10.00
        10:00:05 wait
           => update buy_shares=200 sell_shares=200 imbalance_shares=0 expected_imbalance=null
        """, Rulebook.Bats2012);
}
