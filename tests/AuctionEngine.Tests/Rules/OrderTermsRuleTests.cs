using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 2.4 and 2.5: display sizes, flags and modifies.</summary>
public class OrderTermsRuleTests
{
    [Theory, Rule("2.4")]
    [InlineData("10.00 loo display=50")]
    [InlineData("market rho display=0")]
    [InlineData("10.00 loo gtx")]
    [InlineData("10.00 loc post_only")]
    [InlineData("- moc route")]
    [InlineData("- market rho iso")]
    [InlineData("10.00 post_only iso")]
    [InlineData("10.00 partial_post=50 route")]
    [InlineData("10.00 iso route")]
    [InlineData("10.00 post_only ioc")]
    [InlineData("10.00 partial_post=50 ioc")]
    public void Terms_that_do_not_go_together_are_rejected(string order) => Check($"""
        09:00 list 10.00
              buy b1 100 {order}
           => rejected reason=invalid_order
        """);

    [Theory, Rule("2.4")]
    [InlineData("10.00 loo no_slide")]
    [InlineData("- market rho route no_slide")]
    [InlineData("10.00 post_only no_slide display=50")]
    [InlineData("10.00 iso ioc")]
    public void Terms_that_go_together_are_accepted(string order) => Check($"""
        09:00 list 10.00
              buy b1 100 {order}
           => accepted id=b1
        """);

    [Fact, Rule("2.4")]
    public void Iso_counts_only_for_a_new_order_in_regular_hours() => Check("""
        09:00 list 10.00
              quote 9.90 10.00
              buy early 100 10.05 iso
           => repriced id=early reason=slid
        09:30 buy b1 100 10.05 iso
              modify b1 price=10.06
           => repriced id=b1 reason=slid
        """);

    [Fact, Rule("2.5")]
    public void A_modify_that_expects_other_open_shares_is_stale() => Check("""
        10:00 list 10.00
              buy b1 1000 10.00
              sell s1 600 10.00
              modify b1 qty=800 expected_qty=1000
           => rejected action=modify reason=stale
           => no modified
              modify b1 qty=200 expected_qty=400
           => modified id=b1 qty=200
        """);

    [Theory, Rule("2.5")]
    [InlineData("qty=100", "b1")]
    [InlineData("qty=200 price=10.00", "b1")]
    [InlineData("qty=201", "b2")]
    public void An_order_keeps_its_place_only_if_it_keeps_its_limit_and_does_not_grow(
        string change, string first) => Check($"""
        10:00 list 10.00
              buy b1 200 10.00
              buy b2 200 10.00
              modify b1 {change}
              sell s1 100 10.00
           => trade buy_id={first}
        """);

    [Fact, Rule("2.5")]
    public void An_order_with_a_new_limit_arrives_again_under_its_id() => Check("""
        10:00 list 10.00
              sell s1 100 10.05
              buy b1 300 10.00
              modify b1 price=10.05
           => modified id=b1 qty=300 price=10.05
           => trade buy_id=b1 qty=100
        """);

    [Fact, Rule("2.5")]
    public void A_rejected_modify_changes_nothing() => Check("""
        10:00 list 10.00
              buy b1 100 10.00
              buy b2 100 10.00
              modify b1 qty=500 price=10.005
           => rejected reason=invalid_price
              sell s1 150 10.00
           => trade buy_id=b1 qty=100
           => trade buy_id=b2 qty=50
        """);

    [Fact, Rule("2.5")]
    public void Of_several_reasons_the_first_is_given_but_locked_comes_before_the_values_of_a_modify() => Check("""
        15:00 list 10.00
              buy b1 100 10.00 loc
        15:56 buy b1 0 10.005 loc
           => rejected reason=duplicate_id
              buy b2 0 10.005 loc iso
           => rejected reason=invalid_order
              buy b2 0 10.005 loc
           => rejected reason=invalid_price
              buy b2 0 10.00 loc
           => rejected reason=invalid_quantity
              modify b1 qty=0 price=10.005
           => rejected reason=locked
        """);
}
