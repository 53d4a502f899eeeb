using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 4.3, 4.4 and 4.6: halts, IPOs and what follows their auctions.</summary>
public class HaltAndIpoRuleTests
{
    [Fact, Rule("4.3")]
    public void A_halt_keeps_resting_orders_and_its_auction_comes_five_minutes_after_the_resume() => Check("""
        10:00 list 10.00
              buy b1 100 10.00
              halt note=news
           => status status=halted note=news
        10:10 resume
           => status status=quote_only
              sell s1 100 10.00
        10:20 wait
           => trade time=10:15:00 auction=halt buy_id=b1
           => status status=regular
        """);

    [Fact, Rule("4.3")]
    public void A_halt_clears_the_away_quote() => Check("""
        10:00 list 10.00
              quote 9.90 10.00
              halt
              resume
        10:06 buy b1 100 10.05
           => no repriced
        """);

    [Fact, Rule("4.3")]
    public void A_second_halt_keeps_the_halt_book_the_away_quote_and_the_prices_fixed() => Check("""
        10:00 list 10.00
              halt
              resume
              tape 100 10.70
              quote 9.90 10.00
              buy b1 200 10.05
              halt
        10:10 resume
              sell s1 100 9.00
        10:15 wait
           => auction price=10.00 shares=100 tie_breaker=10.00
           => repriced id=b1 reason=slid
        """);

    [Fact, Rule("4.4")]
    public void An_IPO_runs_after_15_minutes_and_up_to_30_random_seconds()
    {
        var waits = Enumerable.Range(0, 20).Select(seed =>
        {
            var exchange = Check("10:00 list 16.00 ipo \n ipo", seed: seed);
            var start = exchange.Now;
            return exchange.At("11:00").Events.OfType<AuctionResult>().Single().Time - start;
        }).ToList();

        Assert.All(waits, wait => Assert.InRange(wait.TotalSeconds, 900, 930));
        Assert.True(waits.Distinct().Count() > 10);
    }

    [Theory, Rule("4.4")]
    [InlineData("17.00", "17.00", "auction")]
    [InlineData("15.00", "16.00", "fallback")]
    public void The_IPO_price_is_the_auction_price_or_else_the_issue_price_and_then_serves_as_the_close(
        string bid, string price, string source) => Check($"""
        10:00 list 16.00 ipo
           => status status=halted
              ipo
           => status status=quote_only
              buy b1 100 {bid} ioc
              sell s1 100 17.00 ioc
        16:00 wait
           => official kind=ipo price={price} source={source}
           => status status=regular
           => official kind=close price={price}
           => status status=after_hours
        """);

    [Theory, Rule("4.6")]
    [InlineData("08:30", "pre_opening")]
    [InlineData("10:00", "regular")]
    [InlineData("16:30", "after_hours")]
    public void After_a_halt_auction_the_symbol_takes_the_status_of_the_hour_and_leftovers_arrive(
        string time, string status) => Check($"""
        {time} list 10.00
              halt
              resume
              buy b1 100 9.00 ioc
              release
           => auction price=null
           => status status={status}
           => cancelled id=b1 reason=unfilled
        """);
}
