namespace AuctionEngine.Protocols;

/// <summary>Picks the events that become an Auction Update or an Auction Summary, which SOUP and PITCH both carry.</summary>
internal abstract class AuctionMessages : EventSink
{
    private long matchedShares;

    public static char LetterOf(AuctionKind auction) => auction switch
    {
        AuctionKind.Open => 'O',
        AuctionKind.Close => 'C',
        AuctionKind.Halt => 'H',
        _ => 'I',
    };

    public sealed override void On(in AuctionResult e)
    {
        matchedShares = e.Shares;
        if (e.Auction == AuctionKind.Halt)
        {
            Summary(e.Time, e.Symbol, e.Auction, e.Price ?? default, e.Shares);
        }
    }

    public sealed override void On(in OfficialPrice e) => Summary(e.Time, e.Symbol, e.Auction, e.Price, e.Source == OfficialSource.Auction ? matchedShares : 0);

    public abstract override void On(in AuctionUpdate e);

    protected abstract void Summary(MarketTime time, string symbol, AuctionKind auction, Price price, long shares);
}
