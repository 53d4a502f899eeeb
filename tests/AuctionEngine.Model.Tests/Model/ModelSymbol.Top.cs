namespace AuctionEngine.Model.Tests;

// The event `top`, as docs/events.md defines it.
internal sealed partial class ModelSymbol
{
    private (decimal? Bid, long BidShares, decimal? Ask, long AskShares) lastTop;

    /// <summary>Comes after each command, and after the timers of an instant.</summary>
    public void PublishTop()
    {
        var top = (Bid: Zbb, BidShares: DisplayedAt(Zbb, buys: true), Ask: Zbo, AskShares: DisplayedAt(
            Zbo, buys: false));
        if (top != lastTop)
        {
            lastTop = top;
            Emit(new TopOfBook
            {
                Time = Now,
                Symbol = Name,
                Bid = top.Bid,
                BidShares = top.BidShares,
                Ask = top.Ask,
                AskShares = top.AskShares,
            });
        }
    }

    private long DisplayedAt(decimal? price, bool buys) =>
        In(Place.Continuous).Where(order => order.Buys == buys && order.DisplayPrice == price)
            .Sum(order => order.Shown);
}
