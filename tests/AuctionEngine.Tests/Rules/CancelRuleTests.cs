using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 15.2 and 2.6: partial cancels, and the terms that a cancel or a modify repeats.</summary>
public class CancelRuleTests
{
    [Fact, Rule("2.6")]
    public void A_cancel_of_fewer_than_the_open_shares_leaves_the_rest_in_their_place() => Check("""
        10:00 list 10.00
              buy first 300 10.00
              buy second 100 10.00
              cancel first qty=100
           => modified id=first qty=200 price=10.00
           => no cancelled
              sell s1 250 10.00
           => trade buy_id=first qty=200
           => trade buy_id=second qty=50
        """);

    [Theory, Rule("2.6")]
    [InlineData(200)]
    [InlineData(250)]
    [InlineData(5_000_000_000)]
    public void A_cancel_of_the_open_shares_or_more_cancels_the_order(long shares) => Check($"""
        10:00 list 10.00
              buy b1 300 10.00
              sell s1 100 10.00
              cancel b1 qty={shares}
           => cancelled id=b1 qty=200 reason=requested
           => no modified
        """);

    [Theory, Rule("2.6")]
    [InlineData(0)]
    [InlineData(-100)]
    public void A_cancel_of_less_than_a_share_is_rejected(long shares) => Check($"""
        10:00 list 10.00
              buy b1 300 10.00
              cancel b1 qty={shares}
           => rejected action=cancel reason=invalid_quantity
        """);

    [Fact, Rule("2.6")]
    public void A_partial_cancel_is_rejected_where_a_modify_would_be() => Check("""
        10:00 list 10.00
              quote 9.90 10.00
              buy routed 300 10.00 route
              cancel routed qty=100
           => rejected action=cancel reason=away
              cancel routed qty=300
              buy closing 300 10.00 loc
        15:56 cancel closing qty=100
           => rejected action=cancel reason=locked
              cancel closing qty=0
           => rejected action=cancel reason=locked
        """);

    [Fact, Rule("2.6")]
    public void The_desk_cancels_only_whole_orders() => Check("""
        10:00 list 10.00
              buy b1 300 10.00
              force_cancel b1 qty=299
           => rejected action=force_cancel reason=invalid_quantity
              force_cancel b1 qty=300
           => cancelled id=b1 qty=300
        """);

    [Theory, Rule("2.6")]
    [InlineData("side=buy")]
    [InlineData("side=short")]
    [InlineData("market")]
    [InlineData("loc")]
    [InlineData("price=market")]
    [InlineData("day")]
    [InlineData("tif=cls")]
    [InlineData("auction=close")]
    [InlineData("display=0")]
    [InlineData("display=300")]
    [InlineData("post_only")]
    [InlineData("no_slide")]
    [InlineData("no_slide partial_post=20")]
    [InlineData("no_slide partial_post=10 iso")]
    [InlineData("capacity=agency")]
    [InlineData("directed_to=M")]
    [InlineData("improve_price=10.01")]
    public void A_term_that_is_not_the_orders_own_is_rejected(string term) => Check($"""
        10:00 list 10.00
              sell s1 300 10.00 gtx display=100 no_slide partial_post=10
              modify s1 qty=200 {term}
           => rejected action=modify reason=invalid_order
              cancel s1 {term}
           => rejected action=cancel reason=invalid_order
              force_cancel s1 {term}
           => rejected action=force_cancel reason=invalid_order
              cancel s1
           => cancelled qty=300
        """);

    [Fact, Rule("2.6")]
    public void The_usual_values_count_as_given_too() => Check("""
        10:00 list 10.00
              buy b1 300 10.00 loc
              modify b1 qty=200 limit
           => rejected reason=invalid_order
              modify b1 qty=200 side=buy limit tif=cls
           => modified qty=200
              modify b1 qty=100 tif=cls
           => modified qty=100
        """);

    [Fact, Rule("2.6")]
    public void A_cancels_price_must_be_the_limit_as_it_stands() => Check("""
        10:00 list 10.00
              buy b1 300 10.00
              modify b1 price=9.99
              cancel b1 price=10.00
           => rejected reason=invalid_order
              cancel b1 price=9.99
           => cancelled id=b1
        """);

    [Fact, Rule("2.6")]
    public void The_orders_own_terms_change_nothing() => Check("""
        10:00 list 10.00
              sell s1 300 10.00 gtx display=100 no_slide partial_post=10
              modify s1 qty=200 price=10.01 side=sell limit gtx display=100 no_slide partial_post=10
           => modified qty=200 price=10.01
              cancel s1 qty=200 price=10.01 side=sell limit gtx display=100 no_slide partial_post=10
           => cancelled qty=200
        """);

    [Fact, Rule("2.6")]
    public void An_options_order_keeps_its_terms_once_it_rests() => Check("""
        10:00 list 1.05 option
              register M
              buy m1 10 1.00 mmpi member=M improve_price=1.02 capacity=principal
              sell d1 10 1.50 member=A directed_to=M
              modify m1 member=M qty=5 mmpi improve_price=1.02 capacity=principal
           => modified id=m1 qty=5
              modify m1 member=M improve_price=1.03
           => rejected reason=invalid_order
              modify d1 member=A qty=5 directed_to=M
           => modified id=d1 qty=5
              modify d1 member=A directed_to=N
           => rejected reason=invalid_order
        """);

    [Fact]
    public void The_test_kit_cancels_part_of_an_order_and_explains_it()
    {
        var exchange = new TestExchange().At("15:00").List("ZVZZT", 10m)
            .Buy("b1", 300, OrderType.Loc, 10m).Cancel("b1", 100).Sell("s1", 300, OrderType.Moc).At("16:00");

        Assert.Equal(200, Assert.Single(exchange.Events.OfType<Trade>()).Quantity);
        Assert.Contains("modified to 200 shares", exchange.Explain(AuctionKind.Close, "b1"), StringComparison.Ordinal);
    }
}
