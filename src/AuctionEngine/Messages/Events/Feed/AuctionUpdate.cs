namespace AuctionEngine;

/// <summary>The Auction Feed's figures for an auction to come (BATS Rule 11.22(i)).</summary>
public readonly record struct AuctionUpdate : IExchangeEvent, IEvent<AuctionUpdate>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>The low end of the Reference Price Range.</summary>
    public Price ReferenceLow { get; init; }

    /// <summary>The high end of the Reference Price Range.</summary>
    public Price ReferenceHigh { get; init; }

    /// <summary>The price in that range at which the auction's own book matches the most shares.</summary>
    public Price ReferencePrice { get; init; }

    /// <summary>The auction book's buy shares that work at or above the reference price.</summary>
    public long BuyShares { get; init; }

    /// <summary>The auction book's sell shares that work at or below the reference price.</summary>
    public long SellShares { get; init; }

    /// <summary>The price that matches the most shares over both books, collar aside.</summary>
    public Price? IndicativePrice { get; init; }

    /// <summary>The price that matches the most shares in the auction's own book.</summary>
    public Price? AuctionOnlyPrice { get; init; }

    /// <summary>
    /// The lowest price that the auction may have. An IPO has no collar, and a Halt Auction has one only under a
    /// rulebook like us-2026.
    /// </summary>
    public Price? CollarLow { get; init; }

    /// <summary>The highest price that the auction may have.</summary>
    public Price? CollarHigh { get; init; }

    /// <summary>The auction's price if it ran now.</summary>
    public Price? ExpectedPrice { get; init; }

    /// <summary>The shares that it would match.</summary>
    public long ExpectedShares { get; init; }

    /// <summary>The lesser of <see cref="BuyShares"/> and <see cref="SellShares"/>.</summary>
    public long PairedShares { get; init; }

    /// <summary>The difference between <see cref="BuyShares"/> and <see cref="SellShares"/>.</summary>
    public long ImbalanceShares { get; init; }

    /// <summary>The larger side, if there is one.</summary>
    public Side? ImbalanceSide { get; init; }

    /// <summary>Buy shares less sell shares at the expected price, over both books.</summary>
    public long? ExpectedImbalance { get; init; }

    /// <summary>When the auction is due. An IPO and a held period have no published time.</summary>
    public MarketTime? ScheduledTime { get; init; }

    static Audience IEvent<AuctionUpdate>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Update;

    static AuctionUpdate IEvent<AuctionUpdate>.Visit<TVisitor>(in AuctionUpdate e, ref TVisitor fields) => new()
    {
        Auction = fields.Word(EventField.Auction, e.Auction),
        ReferenceLow = fields.Price(EventField.ReferenceLow, e.ReferenceLow),
        ReferenceHigh = fields.Price(EventField.ReferenceHigh, e.ReferenceHigh),
        ReferencePrice = fields.Price(EventField.ReferencePrice, e.ReferencePrice),
        BuyShares = fields.Number(EventField.BuyShares, e.BuyShares),
        SellShares = fields.Number(EventField.SellShares, e.SellShares),
        IndicativePrice = fields.Price(EventField.IndicativePrice, e.IndicativePrice),
        AuctionOnlyPrice = fields.Price(EventField.AuctionOnlyPrice, e.AuctionOnlyPrice),
        CollarLow = fields.Price(EventField.CollarLow, e.CollarLow),
        CollarHigh = fields.Price(EventField.CollarHigh, e.CollarHigh),
        ExpectedPrice = fields.Price(EventField.ExpectedPrice, e.ExpectedPrice),
        ExpectedShares = fields.Number(EventField.ExpectedShares, e.ExpectedShares),
        PairedShares = fields.Number(EventField.PairedShares, e.PairedShares),
        ImbalanceShares = fields.Number(EventField.ImbalanceShares, e.ImbalanceShares),
        ImbalanceSide = fields.Word(EventField.ImbalanceSide, e.ImbalanceSide),
        ExpectedImbalance = fields.Number(EventField.ExpectedImbalance, e.ExpectedImbalance),
        ScheduledTime = fields.Time(EventField.ScheduledTime, e.ScheduledTime),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
