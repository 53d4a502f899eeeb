using AuctionEngine.Analysis.Audit;
using static AuctionEngine.Model.Tests.Spoiling;

namespace AuctionEngine.Model.Tests;

/// <summary>As <see cref="SpoiledStreamTests"/>, for the rules of docs/present-day.md.</summary>
public class SpoiledPresentDayTests
{
    // The open prints 10.01 by the least imbalance, so the bands are 9.01 to 11.01. A buy trades at
    // the upper one and rests there, and the stock pauses at 10:00:15. Its collar of 9.01 to 11.56
    // widens once, to 12.11, and it reopens at 12.00.
    private static readonly Script Pause = Script.Parse("""
        time,action,symbol,id,side,type,qty,price
        09:00,list,ZVZZT,,,,,10.00
        09:00,new,ZVZZT,b1,buy,loo,100,10.05
        09:00,new,ZVZZT,b2,buy,loo,900,10.00
        09:00,new,ZVZZT,s1,sell,loo,100,10.00
        09:31,new,ZVZZT,s2,sell,limit,100,11.01
        10:00,new,ZVZZT,b3,buy,limit,200,11.50
        10:01,new,ZVZZT,b4,buy,limit,100,12.00
        10:01,new,ZVZZT,s3,sell,limit,100,12.00
        10:30,end,,,,,,
        """, Rulebook.Us2026 with { BandMovePercent = 20 });

    private static readonly Script Members = Script.Parse("""
        time,action,symbol,id,member,side,qty,price,flags,ratio
        10:00,list,ZVZZT,,,,,10.00,,
        10:01,new,ZVZZT,s1,A,sell,500,10.00,stp=oldest,
        10:02,new,ZVZZT,b1,A,buy,100,10.00,,
        10:03,new,ZVZZT,b2,A,buy,100,10.00,stp=oldest,
        10:04,cancel,ZVZZT,b2,A,,40,,,
        10:05,block,,,A,,,,,
        10:06,unblock,,,A,,,,,
        10:07,new,ZVZZT,b3,A,buy,100,9.00,,
        10:08,split,ZVZZT,,,,,,,2:1
        10:09,dividend,ZVZZT,,,,,0.25,,
        2012-03-26 10:00,end,,,,,,,,
        """);

    [Fact]
    public void A_price_that_another_price_rule_would_choose() =>
        Spoil<AuctionResult>(Pause, "auction_price", IsOpen, result => [result with { Price = 10.00m }]);

    [Fact]
    public void An_opening_collar_of_another_tier() =>
        Spoil<AuctionResult>(
            Pause, "collar", IsOpen, result => [result with { CollarLow = 9.50m, CollarHigh = 10.50m }]);

    [Theory]
    [InlineData("9.01", "12.12")]
    [InlineData("9.01", "12.66")]
    [InlineData("10.46", "12.11")]
    [InlineData(null, null)]
    public void A_reopening_collar_that_its_extensions_do_not_give(string? low, string? high) => Spoil<AuctionResult>(
        Pause,
        "collar",
        result => result.Auction == AuctionKind.Halt,
        result => [result with { CollarLow = PriceOf(low), CollarHigh = PriceOf(high) }]);

    [Fact]
    public void A_trade_outside_the_bands() =>
        Spoil<PriceBands>(
            Pause, "price_band", bands => bands.LimitState is null, bands => [bands with { High = 11.00m }]);

    [Fact]
    public void A_stock_that_opens_with_no_bands() => Spoil<PriceBands>(Pause, "price_band", _ => true, _ => []);

    [Fact]
    public void A_limit_state_that_is_not_published() =>
        Spoil<PriceBands>(Pause, "pause", bands => bands.LimitState is not null, _ => []);

    [Fact]
    public void A_limit_state_that_does_not_pause() =>
        Spoil<StatusChanged>(Pause, "pause", change => change.Reason == HaltReason.Luld, _ => []);

    [Theory]
    [InlineData(14)]
    [InlineData(16)]
    public void A_pause_that_is_early_or_late(int seconds)
    {
        var steps = (Pause with
        {
            Rulebook = Pause.Rulebook with
            {
                LimitStateLength = TimeSpan.FromSeconds(
            seconds)
            }
        }).Steps();

        Assert.Contains(AuditCheck.Pause, Auditor.Judge(steps, Pause.Rulebook).Select(finding => finding.Check));
    }

    [Fact]
    public void A_self_trade_that_both_orders_forbid() => SpoilCommand(
        Members,
        "self_trade",
        command => command.Id == "b1",
        command => command with { SelfTradePrevention = SelfTradePrevention.Newest });

    [Fact]
    public void A_cancel_for_a_self_trade_that_nothing_forbids() =>
        SpoilCommand(
            Members,
            "self_trade",
            command => command.Id == "b2",
            command => command with { SelfTradePrevention = null });

    [Fact]
    public void A_partial_cancel_that_takes_too_much() =>
        Spoil<OrderModified>(Members, "shares", _ => true, modified => [modified with { Quantity = 40 }]);

    [Fact]
    public void An_order_that_outlives_a_block() =>
        Spoil<OrderCancelled>(Members, "blocked", cancelled => cancelled.Reason == CancelReason.Blocked, _ => []);

    [Fact]
    public void A_new_order_of_a_blocked_member() => SpoilCommand(
        Members,
        "blocked",
        command => command.Action == CommandAction.Unblock,
        command => command with { Member = "B" });

    [Fact]
    public void A_split_that_leaves_the_wrong_price() =>
        Spoil<CorporateAction>(Members, "corporate_action", _ => true, action => [action with { Price = 20.00m }]);

    [Fact]
    public void A_dividend_that_is_lost_or_paid_twice()
    {
        static bool IsDividend(CorporateAction action) => action.What == CorporateActionKind.Dividend;
        Spoil<CorporateAction>(Members, "corporate_action", IsDividend, _ => []);
        Spoil<CorporateAction>(Members, "corporate_action", IsDividend, action => [action, action]);
    }

    [Fact]
    public void An_open_at_the_price_from_before_a_split() => Spoil<OfficialPrice>(
        Members, "official_price", official => official.Price == 4.75m, official => [official with { Price = 10.00m }]);

    private static bool IsOpen(AuctionResult result) => result.Auction == AuctionKind.Open;

    private static Price? PriceOf(string? text) => text is null ? null : Price.Parse(text);
}
