using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 15.2 to 15.5: partial cancels, mass cancels, the kill switch and the desk's cancels.</summary>
public class MemberProtectionRuleTests
{
    [Fact, Rule("15.2")]
    public void A_cancel_of_fewer_shares_than_are_open_keeps_the_rest_in_place() => Check("""
        10:00 list 10.00
              buy b1 300 10.00
              buy b2 100 10.00
              cancel b1 qty=299
           => modified id=b1 qty=1
           => no cancelled
              sell s1 1 10.00
           => trade buy_id=b1
              cancel b2 qty=100
           => cancelled id=b2 qty=100
        """);

    [Fact, Rule("15.2")]
    public void A_partial_cancel_is_rejected_as_its_modify_would_be() => Check("""
        15:00 list 10.00
              quote 9.90 10.00
              buy locked 300 moc
              buy away 300 10.00 route
              buy b1 300 9.00
        15:55 cancel locked qty=100
           => rejected action=cancel reason=locked
              cancel away qty=100
           => rejected action=cancel reason=away
              cancel b1 qty=0
           => rejected action=cancel reason=invalid_quantity
              cancel b1 qty=500
           => cancelled id=b1 qty=300
        """);

    [Fact, Rule("15.3")]
    public void A_mass_cancel_takes_the_unlocked_orders_of_one_member_in_time_order() => Check("""
        15:00 list 10.00
              sell s1 100 10.50 member=A
              buy locked 100 moc member=A
              buy other 100 9.50 member=B
              buy b1 100 9.50 member=A
        15:55 cancel_all A
           => cancelled id=s1 reason=requested
           => cancelled id=b1 reason=requested
              cancel_all A
        """);

    [Fact, Rule("15.3")]
    public void A_side_keeps_it_to_buys_or_to_sells_of_any_marking() => Check("""
        10:00 list 10.00
              list 10.00 symbol=OTHER
              buy b1 100 9.50 member=A
              short s1 100 10.50 member=A
              sell s2 100 10.50 member=A symbol=OTHER
              cancel_all A side=short_exempt symbol=*
           => cancelled id=s1
           => cancelled id=s2
              cancel_all A side=buy
           => cancelled id=b1
        """);

    [Fact, Rule("15.4")]
    public void A_block_cancels_even_locked_orders_and_rejects_new_ones_over_days_until_it_is_lifted() => Check("""
        15:56 list 10.00
              buy b1 100 10.00 lloc member=A
              block A symbol=
           => member_status symbol=null member=A blocked=true
           => cancelled id=b1 reason=blocked
              modify b1 qty=50 member=A
           => rejected reason=blocked
              buy b2 100 10.00 member=A symbol=NONE
           => rejected reason=unknown_symbol
        2012-03-26 10:00 buy b2 0 10.00 member=A
           => rejected reason=blocked
              unblock A symbol=
           => member_status blocked=false
              unblock A symbol=
           => member_status blocked=false
              buy b2 100 10.00 member=A
        """);

    [Fact, Rule("15.4")]
    public void An_order_that_is_away_is_cancelled_on_its_return_even_after_an_unblock() => Check("""
        10:00 list 10.00
              quote 9.90 10.00
              buy b1 300 10.00 route member=A
              block A symbol=
           => no cancelled
              unblock A symbol=
              route_result b1 100 10.00 member=A
           => cancelled qty=200 reason=blocked
        """);

    [Fact, Rule("15.4")]
    public void Locked_orders_that_are_kept_trade_in_the_open_and_go_to_no_other_book() => Check("""
        09:00 list 10.00
              buy r1 300 10.00 rho member=A
              sell s1 100 moo member=B
        09:29 block A keep_locked symbol=
           => no cancelled
        09:30 wait
           => trade buy_id=r1 qty=100
           => cancelled id=r1 qty=200 reason=blocked
           => status status=regular
        """);

    [Fact, Rule("15.5")]
    public void A_cancel_by_the_desk_says_so() => Check("""
        10:00 list 10.00
              buy b1 100 10.00
              buy b2 100 10.00
              force_cancel b1
           => cancelled reason=requested by=desk
              cancel b2
           => cancelled reason=requested by=null
        """);
}
