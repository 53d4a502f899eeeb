namespace AuctionEngine.Scenarios.Tests;

public class TopOfBookTests
{
    private const string Day = """
        time,action,symbol,id,side,type,qty,price,display
        ,list,A,,,,,10.00,
        10:00,new,A,reserve,buy,limit,1000,9.99,200
        10:01,new,A,behind,buy,limit,300,9.98,
        10:02,new,A,hidden,buy,limit,100,10.00,0
        10:03,new,A,offer,sell,limit,400,10.02,
        10:04,new,A,sweep,sell,limit,1150,9.98,
        """;

    [Fact]
    public void It_is_sent_once_after_each_command_or_timer_that_changes_what_is_displayed()
    {
        var tops = TestExchange.Parse(Day).WithTopOfBook().RunToEnd().Events.OfType<TopOfBook>();

        Assert.Equal(
            [
                "10:00:00 200 at 9.99, 0 at ", "10:03:00 200 at 9.99, 400 at 10.02",
                "10:04:00 250 at 9.98, 400 at 10.02", "16:00:00 0 at , 0 at ",
            ],
            tops.Select(top => $"{top.Time.Clock()} {top.BidShares} at {top.Bid}, {top.AskShares} at {top.Ask}"));
    }

    [Fact]
    public void Unasked_it_is_not_sent_and_asking_changes_no_outcome()
    {
        var plain = TestExchange.Parse(Day).RunToEnd();

        Assert.Empty(plain.Events.OfType<TopOfBook>());
        Assert.Equal(plain.Outcome(), TestExchange.Parse(Day).WithTopOfBook().RunToEnd().Outcome());
    }

    [Fact]
    public void A_callback_asks_for_it_from_then_on_and_the_present_one_can_be_read()
    {
        var heard = new List<TopOfBook>();
        var exchange = TestExchange.Parse(Day).At("10:00").On<TopOfBook>((_, top) => heard.Add(top)).At("10:03");

        Assert.Equal(exchange.Top(), Assert.Single(heard));
        Assert.Equal((200, 400), (exchange.Top().BidShares, exchange.Top().AskShares));
    }
}
