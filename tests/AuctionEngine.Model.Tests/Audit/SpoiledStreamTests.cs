using AuctionEngine.Analysis.Audit;
using static AuctionEngine.Model.Tests.Script;
using static AuctionEngine.Model.Tests.Spoiling;

namespace AuctionEngine.Model.Tests;

/// <summary>
/// Each test spoils the record of a sample day in one way, and the auditor must say which rule that
/// breaks.
/// </summary>
public class SpoiledStreamTests
{
    [Fact]
    public void A_trade_for_more_shares_than_an_order_has() =>
        Spoil<Trade>(
            Sample("routing"), "shares", trade => trade.TradeId == 1, trade => [trade with { Quantity = 200 }]);

    [Fact]
    public void A_trade_that_is_reported_twice() =>
        Spoil<Trade>(Sample("routing"), "shares", trade => trade.TradeId == 1, trade => [trade, trade]);

    [Fact]
    public void An_auction_that_loses_a_trade() =>
        Spoil<Trade>(Sample("ipo-auction"), "shares", trade => trade.TradeId == 3, _ => []);

    [Fact]
    public void An_order_that_gets_no_answer() =>
        Spoil<OrderAccepted>(Sample("ipo-auction"), "shares", accepted => accepted.Id == "b3", _ => []);

    [Fact]
    public void An_order_that_is_never_cancelled() =>
        Spoil<OrderCancelled>(Sample("closing-auction"), "shares", cancelled => cancelled.Id == "s2", _ => []);

    [Fact]
    public void A_cancel_of_too_few_shares() =>
        Spoil<OrderCancelled>(
            Sample("closing-auction"),
            "shares",
            cancelled => cancelled.Id == "s2",
            cancelled => [cancelled with { Quantity = 1 }]);

    [Theory]
    [InlineData(100, 50)]
    [InlineData(300, 100)]
    public void A_cancel_that_takes_other_shares_than_it_asked_for(long taken, long asked)
    {
        var steps = Script.Parse(
            $"time,action,symbol,id,side,qty,price\n10:00,list,A,,,,10\n,new,A,b,buy,300,10\n,cancel,A,b,,{taken},\n")
            .Steps();
        var spoiled = steps.Select(step => step.Command.Action == CommandAction.Cancel
            ? step with { Command = step.Command with { Quantity = asked } }
            : step);

        Assert.Empty(Auditor.Judge(steps, Rulebook.Bats2011));
        Assert.Equal(AuditCheck.Shares, Assert.Single(Auditor.Judge(spoiled, Rulebook.Bats2011)).Check);
    }

    [Fact]
    public void A_fill_beyond_its_limit() =>
        Spoil<Trade>(Sample("price-sliding"), "limit", _ => true, trade => [trade with { Price = 10.00m }]);

    [Fact]
    public void A_late_order_that_fills_past_its_working_price() =>
        Spoil<Trade>(
            Sample("opening-auction"),
            "limit",
            trade => trade.SellId == "s1",
            trade => [trade with { SellId = "s4" }]);

    [Fact]
    public void A_trade_that_passes_over_a_better_price() =>
        Spoil<Trade>(
            Sample("routing"),
            "best_price",
            trade => trade.TradeId == 1,
            trade => [trade with { SellId = "s2", Price = 10.03m }]);

    [Fact]
    public void A_trade_during_a_halt() =>
        Spoil<StatusChanged>(
            Sample("ipo-auction"), "best_price", change => change.Status == TradingStatus.Regular, _ => []);

    [Fact]
    public void A_fill_through_the_away_quote() =>
        SpoilCommand(
            Sample("routing"),
            "trade_through",
            command => command.Id == "b3",
            command => command with { Instructions = OrderInstructions.None });

    [Fact]
    public void An_order_that_is_not_slid() =>
        Spoil<OrderRepriced>(
            Sample("price-sliding"), "locked_quote", repriced => repriced.Reason == RepriceReason.Slid, _ => []);

    [Fact]
    public void An_order_that_is_slid_to_the_locking_price() =>
        Spoil<OrderRepriced>(
            Sample("price-sliding"),
            "locked_quote",
            repriced => repriced.Reason == RepriceReason.Slid,
            repriced => [repriced with { DisplayPrice = 10.02m }]);

    [Fact]
    public void A_restricted_short_that_hits_the_bid() =>
        AssertCaught(Sample(
            "short-sales"), "short_sale", step => step.Events is [OrderAccepted { Side: Side.ShortExempt } accepted, Trade trade]
            ? new(step.Command with { Side = Side.Short }, [accepted with { Side = Side.Short }, trade])
            : step);

    [Fact]
    public void A_restricted_short_that_is_displayed_at_the_bid() =>
        Spoil<OrderRepriced>(
            Sample("short-sales"),
            "short_sale",
            repriced => repriced.Id == "s1",
            repriced => [repriced with { Price = 18.00m, DisplayPrice = 18.00m }]);

    [Fact]
    public void A_restricted_short_that_fills_at_the_bid_in_an_auction() =>
        Spoil<Trade>(
            Sample("short-sales"),
            "short_sale",
            trade => trade.SellId == "s4",
            trade => [trade with { Price = 18.01m }]);

    [Fact]
    public void A_print_outside_the_collar() =>
        Spoil<AuctionResult>(
            Sample("opening-auction"), "collar", _ => true, result => [result with { CollarHigh = 10.03m }]);

    [Fact]
    public void A_price_that_matches_fewer_shares_than_another() =>
        Spoil<AuctionResult>(
            Sample("opening-auction"),
            "auction_price",
            _ => true,
            result => [result with { Price = 10.03m, Shares = 500 }]);

    [Fact]
    public void A_price_that_is_not_the_closest_to_the_tie_breaker() =>
        Spoil<AuctionResult>(
            Sample("opening-auction"), "auction_price", _ => true, result => [result with { TieBreaker = 10.06m }]);

    [Fact]
    public void An_auction_that_matches_nothing_when_it_could() =>
        Spoil<AuctionResult>(
            Sample("halt-auction"),
            "auction_price",
            _ => true,
            result => [result with { Price = null, Shares = 0 }]);

    [Theory]
    [InlineData("opening-auction")]
    [InlineData("closing-auction")]
    [InlineData("ipo-auction")]
    public void An_official_price_that_is_missing_or_comes_twice(string sample)
    {
        Spoil<OfficialPrice>(Sample(sample), "official_price", _ => true, _ => []);
        Spoil<OfficialPrice>(Sample(sample), "official_price", _ => true, official => [official, official]);
    }

    [Fact]
    public void An_option_that_is_displayed_between_two_steps() =>
        Spoil<OrderRepriced>(Sample("directed-orders"), "price_step", repriced => repriced.Id == "b1", _ => []);

    [Fact]
    public void An_improved_price_for_a_sender_that_is_not_permitted() =>
        SpoilCommand(
            Sample("directed-orders"),
            "directed_order",
            command => command.Action == CommandAction.Permit,
            command => command with { Counterparty = "BRVO" });

    [Fact]
    public void An_improved_price_for_an_order_that_is_not_directed() =>
        SpoilCommand(
            Sample("directed-orders"),
            "directed_order",
            command => command.Id == "s2",
            command => command with { DirectedTo = null });

    [Fact]
    public void A_market_maker_that_goes_ahead_of_an_order_at_its_improved_price() =>
        Spoil<Trade>(
            Sample("directed-orders"),
            "best_price",
            trade => trade.BuyId == "b1",
            trade => [trade with { BuyId = "m1", BuyMember = "MAKR", Directed = true }]);

    [Fact]
    public void A_trade_with_the_members_own_order_before_it_is_exposed() =>
        SpoilCommand(
            Sample("directed-orders"),
            "exposure",
            command => command.Id == "p2",
            command => command with { Time = command.Time - TimeSpan.FromMilliseconds(1) });

    [Fact]
    public void A_fault_in_the_engine() =>
        Spoil<Trade>(
            Sample("routing"),
            "fault",
            _ => true,
            trade =>
            [
                trade,
                new EngineFault { Time = trade.Time, Symbol = trade.Symbol, Message = "The book is crossed." },
            ]);
}
