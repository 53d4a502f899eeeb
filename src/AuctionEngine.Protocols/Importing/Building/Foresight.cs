namespace AuctionEngine.Protocols.Importing;

/// <summary>What has been read of a stock, though its rows may not be written yet.</summary>
internal sealed class Foresight(VenueMessage first)
{
    /// <summary>The middle one of this many is seldom a stub quote.</summary>
    private const int OrdersSampled = 25;

    private readonly List<Price> orderPrices = [];
    private readonly Queue<VenueMessage> crosses = new();
    private readonly Dictionary<AuctionKind, VenueMessage> imbalances = [];
    private Price? firstPrint;
    private AuctionKind? firstReopening;

    public VenueMessage First => first;

    /// <summary>Whether the stock starts halted, and its first auction is an IPO.</summary>
    public bool IsIpo => first is { Action: VenueAction.Status, Status: VenueStatus.Halted or VenueStatus.QuoteOnly }
        && (first.Auction == AuctionKind.Ipo || firstReopening == AuctionKind.Ipo);

    /// <summary>What stands in for a previous close that was not given.</summary>
    public Price? EarlyPrice =>
        firstPrint ?? (orderPrices.Count == 0 ? null : orderPrices.Order().ElementAt(orderPrices.Count / 2));

    /// <summary>The crosses that have been read and not yet written, in order.</summary>
    public IReadOnlyCollection<VenueMessage> Crosses => crosses;

    public VenueMessage? NextCross => crosses.TryPeek(out var cross) ? cross : null;

    /// <summary>The last imbalance of an auction whose cross has not been read.</summary>
    public VenueMessage? ImbalanceOf(AuctionKind auction) =>
        imbalances.TryGetValue(auction, out var imbalance) ? imbalance : null;

    public void Note(in VenueMessage message)
    {
        NotePrice(message);
        if (message.Action is VenueAction.Imbalance or VenueAction.Cross
            && message.Auction is AuctionKind.Ipo or AuctionKind.Halt)
        {
            firstReopening ??= message.Auction;
        }

        if (message.Action == VenueAction.Imbalance)
        {
            imbalances[message.Auction] = message;
        }
        else if (message.Action == VenueAction.Cross)
        {
            NoteOver(message.Auction);
            crosses.Enqueue(message);
        }
    }

    public void NoteOver(AuctionKind auction) => imbalances.Remove(auction);

    public void PassCross() => crosses.Dequeue();

    private void NotePrice(in VenueMessage message)
    {
        if (firstPrint is not null || !message.Price.IsInRange)
        {
            return;
        }

        if (message.Action is VenueAction.Execute or VenueAction.Trade or VenueAction.Cross or VenueAction.Imbalance)
        {
            firstPrint = message.Price;
        }
        else if (orderPrices.Count < OrdersSampled)
        {
            orderPrices.Add(message.Price);
        }
    }
}
