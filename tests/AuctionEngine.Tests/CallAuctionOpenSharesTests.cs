namespace AuctionEngine.Tests;

public class CallAuctionOpenSharesTests
{
    [Fact]
    public void Each_trade_says_what_its_orders_have_left_with_their_reserves()
    {
        var auction = new CallAuction();
        auction.Add("reserve", Side.Buy, 500, 10m, display: 100);
        auction.Add("plain", Side.Buy, 200, 10m);
        auction.Add("hidden", Side.Sell, 450, 10m, display: 0);
        auction.Add("market", Side.Sell, 150, null);
        var log = new EventLog();

        auction.Run(10m, null, log);

        Assert.Equal(
            ["reserve 400 market 50", "plain 150 market 0", "plain 0 hidden 300", "reserve 100 hidden 0"],
            log.Events.OfType<Trade>().Select(e => $"{e.BuyId} {e.BuyOpenQuantity} {e.SellId} {e.SellOpenQuantity}"));
    }
}
