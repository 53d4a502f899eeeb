using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 4.1, 4.2 and 4.7: the Opening and Closing Auctions, and a halt that spans one.</summary>
public class OpenAndCloseRuleTests
{
    [Fact, Rule("4.1")]
    public void The_open_publishes_its_result_then_cancels_then_lets_rho_orders_arrive() => Check("""
        09:00 list 10.00
              sell resting 100 12.00
              buy r1 100 12.00 rho
              buy b1 300 moo
              sell s1 100 10.00 loo
        09:30 wait
           => auction auction=open price=10.00 shares=100
           => trade buy_id=b1 sell_id=s1 auction=open
           => official kind=open price=10.00 source=auction
           => cancelled id=b1 qty=200 reason=auction_ended
           => status status=regular
           => trade buy_id=r1 sell_id=resting price=12.00 auction=null
        """);

    [Fact, Rule("4.1")]
    public void With_no_auction_price_the_official_open_is_the_last_sale() => Check("""
        09:00 list 10.00
              buy b1 100 9.90 loo
        09:30 wait
           => auction price=null shares=0
           => official price=10.00 source=fallback
        """);

    [Fact, Rule("4.1")]
    public void An_rho_order_arrives_at_its_entered_limit_with_a_new_stamp() => Check("""
        09:00 list 10.00
              quote 9.90 10.10
        09:29 buy late 100 10.00 rho
              buy resting 100 10.00
        09:31 sell s1 200 10.00
           => trade buy_id=resting price=10.00
           => trade buy_id=late price=10.00
        """);

    [Fact, Rule("4.2")]
    public void The_close_leaves_only_gtx_orders() => Check("""
        15:00 list 10.00
              buy d1 100 9.00 day
              buy g1 100 9.00 gtx
              buy b1 300 moc
              buy r1 100 9.00 rho
              sell s1 100 10.05 loc
        16:00 wait
           => official kind=close price=10.05 source=auction
           => cancelled id=d1 reason=expired
           => cancelled id=b1 qty=200 reason=auction_ended
           => cancelled id=r1 reason=expired
              sell s2 100 9.00 gtx
           => trade buy_id=g1
        """);

    [Fact, Rule("4.7")]
    public void A_symbol_that_is_halted_at_the_close_has_no_auction_and_closes_at_its_last_sale() => Check("""
        15:00 list 10.00
              tape 100 10.20
              buy b1 100 moc
              sell s1 100 moc
              halt
              tape 100 10.70
        15:58 resume
              buy d1 100 9.00
        16:00 wait
           => no auction
           => official price=10.20 source=fallback
           => cancelled id=b1 reason=auction_ended
           => cancelled id=s1 reason=auction_ended
           => cancelled id=d1 reason=expired
        """);

    [Fact, Rule("4.7")]
    public void A_symbol_that_awaits_its_IPO_has_no_official_price() => Check("""
        09:00 list 16.00 ipo
        17:00 wait
           => no official
        """);

    [Fact, Rule("4.7")]
    public void At_a_halted_open_rho_orders_move_to_the_halt_book_with_their_time_priority() => Check("""
        09:00 list 10.00
              buy r1 100 10.00 rho
              halt
        09:28 resume
              buy b2 100 10.00
              sell s1 100 10.00
        09:33 wait
           => trade auction=halt buy_id=r1
        """);

    [Fact, Rule("4.7")]
    public void A_halt_lasts_overnight_with_the_new_previous_close_as_its_last_sale() => Check("""
        10:00 list 10.00
        16:30 halt
              correct_official close 10.40
        16:58 resume
        17:00 wait
           => status status=halted
        2012-03-26 08:00 resume
           => status status=quote_only
           => update reference_low=10.40
        """);
}
