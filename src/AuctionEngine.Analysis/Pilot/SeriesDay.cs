namespace AuctionEngine.Analysis.Pilot;

/// <summary>The pilot report's figures for one series on one day. The means of the market are weighted by the time that it was open.</summary>
internal sealed record SeriesDay(string Symbol, DateOnly Date)
{
    public OrderFlow Directed { get; } = new();

    public OrderFlow Other { get; } = new();

    /// <summary>Between our own best displayed bid and offer.</summary>
    public Mean QuotedSpreadCents { get; } = new();

    public Mean NationalSpreadCents { get; } = new();

    /// <summary>The contracts displayed at our best bid.</summary>
    public Mean BidSize { get; } = new();

    public Mean OfferSize { get; } = new();

    /// <summary>The contracts displayed at all prices of both sides.</summary>
    public Mean Depth { get; } = new();

    public List<SurveillanceAlert> Alerts { get; } = [];

    public IEnumerable<(string MarketMaker, string Sender, int Count, TimeSpan ShortestLead)> AlertsByPair =>
        Alerts.GroupBy(alert => (alert.MarketMaker, alert.Member))
            .Select(pair => (pair.Key.MarketMaker, Sender: pair.Key.Member, Count: pair.Count(), ShortestLead: pair.Min(alert => alert.LeadTime)))
            .OrderByDescending(pair => pair.Count);
}
