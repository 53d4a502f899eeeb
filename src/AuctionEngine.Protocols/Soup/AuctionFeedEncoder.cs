using System.Text;

namespace AuctionEngine.Protocols.Soup;

/// <summary>Turns events into the messages of the ASCII Auction Feed, each as a whole Sequenced Data packet.</summary>
internal sealed class AuctionFeedEncoder(Action<byte[], MarketTime> send) : AuctionMessages
{
    private const long MostShares = 9_999_999_999;

    public override void On(in AuctionUpdate e) =>
        Send(e.Time, 'I', e.Symbol, e.Auction, e.ReferencePrice.Units, e.BuyShares, e.SellShares, e.IndicativePrice?.Units ?? 0, e.AuctionOnlyPrice?.Units ?? 0);

    protected override void Summary(MarketTime time, string symbol, AuctionKind auction, Price price, long shares) => Send(time, 'J', symbol, auction, price.Units, shares);

    private void Send(MarketTime time, char type, string symbol, AuctionKind auction, params ReadOnlySpan<long> numbers)
    {
        var packet = new StringBuilder().Append(null, $"S{time.NanosecondOfDay / 1_000_000:D8}{type}{symbol,-8}{LetterOf(auction)}");
        foreach (var number in numbers)
        {
            packet.Append(null, $"{Math.Min(number, MostShares):D10}");
        }

        send(Encoding.ASCII.GetBytes(packet.Append('\n').ToString()), time);
    }
}
