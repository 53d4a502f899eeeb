namespace AuctionEngine.Scenarios.Tests;

/// <summary>The test kit's verbs for what protects a member.</summary>
public class MemberVerbTests
{
    [Fact]
    public void A_modify_that_has_missed_a_fill_changes_nothing()
    {
        var exchange = Listed().Buy("b", 1000, OrderType.Limit, 10m).As("BRVO").Sell("s", 600, OrderType.Limit, 10m)
            .As("ALFA").ModifyExpecting("b", 1000, quantity: 800).ModifyExpecting("b", 400, quantity: 200);

        Assert.Equal(RejectReason.Stale, Assert.Single(exchange.Events.OfType<CommandRejected>()).Reason);
        Assert.Equal(200, Assert.Single(exchange.Events.OfType<OrderModified>()).Quantity);
    }

    [Fact]
    public void A_mode_holds_for_the_orders_that_can_take_it()
    {
        var exchange = Listed().PreventingSelfTrades(SelfTradePrevention.Oldest)
            .Buy("b", 100, OrderType.Limit, 10m).Sell("s", 100, OrderType.Limit, 10m).Buy("close", 100, OrderType.Moc)
            .PreventingSelfTrades(null).Buy("plain", 100, OrderType.Limit, 10m);

        Assert.Equal(["b SelfTrade"], Cancels(exchange));
        Assert.Equal("plain", Assert.Single(exchange.Events.OfType<Trade>()).BuyId.ToString());
        Assert.Empty(exchange.Events.OfType<CommandRejected>());
    }

    [Fact]
    public void A_mass_cancel_takes_a_side_a_symbol_or_all()
    {
        var exchange = Listed().Buy("a", 100, OrderType.Limit, 9m)
            .List("OTHER", 10m).Buy("b", 100, OrderType.Limit, 9m).Sell("c", 100, OrderType.Limit, 11m);

        Assert.Equal(["c Requested"], Cancels(exchange.CancelAll(Side.Sell)));
        Assert.Equal(["c Requested", "a Requested", "b Requested"], Cancels(exchange.CancelEverywhere()));
    }

    [Fact]
    public void A_block_lasts_until_it_is_lifted()
    {
        var exchange = Listed().Buy("locked", 100, OrderType.Moc).Buy("a", 100, OrderType.Limit, 9m).At("15:56")
            .Block(keepLocked: true).Buy("b", 100, OrderType.Limit, 9m).Unblock().Buy("c", 100, OrderType.Limit, 9m);

        Assert.Equal(["a Blocked"], Cancels(exchange));
        Assert.Equal("b", Assert.Single(exchange.Events.OfType<CommandRejected>()).Id.ToString());
        Assert.Equal(["a Blocked", "locked Blocked", "c Blocked"], Cancels(exchange.Block()));
    }

    private static TestExchange Listed() => new TestExchange().At("10:00").List("ZVZZT", 10m).As("ALFA");

    private static string[] Cancels(TestExchange exchange) =>
        [.. exchange.Events.OfType<OrderCancelled>().Select(order => $"{order.Id} {order.Reason}")];
}
