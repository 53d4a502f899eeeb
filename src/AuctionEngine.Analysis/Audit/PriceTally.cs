namespace AuctionEngine.Analysis.Audit;

/// <summary>A running total at each price of both sides of a book.</summary>
internal sealed class PriceTally
{
    private readonly Dictionary<(bool Buys, Price Price), long> totals = [];
    private readonly SortedSet<Price> bids = [];
    private readonly SortedSet<Price> offers = [];

    /// <summary>The highest bid and the lowest offer that have a total.</summary>
    public Quote Best => new(bids.Count > 0 ? bids.Max : null, offers.Count > 0 ? offers.Min : null);

    public long Total { get; private set; }

    public long At(bool buys, Price? price) => price is { } at ? totals.GetValueOrDefault((buys, at)) : 0;

    public void Add(bool buys, Price price, long amount)
    {
        Total += amount;
        if ((totals[(buys, price)] = At(buys, price) + amount) > 0)
        {
            (buys ? bids : offers).Add(price);
        }
        else
        {
            totals.Remove((buys, price));
            (buys ? bids : offers).Remove(price);
        }
    }
}
