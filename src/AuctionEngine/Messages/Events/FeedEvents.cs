namespace AuctionEngine;

/// <summary>A symbol was listed, or its status changed.</summary>
public readonly record struct StatusChanged : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The status now.</summary>
    public TradingStatus Status { get; init; }

    /// <summary>A halt's reason, if the desk gave one.</summary>
    public string? Note { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Status;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>The Auction Feed's figures for an auction to come (BATS Rule 11.22(i)).</summary>
public readonly record struct AuctionUpdate : IExchangeEvent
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

    /// <summary>The lowest price that the auction may have. IPO and Halt Auctions have no collar.</summary>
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

    EventKind IExchangeEvent.Kind => EventKind.Update;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>A Quote-Only Period goes on.</summary>
public readonly record struct AuctionExtended : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>Why.</summary>
    public ExtensionReason Reason { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Extended;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>An auction ran. Its trades follow.</summary>
public readonly record struct AuctionResult : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>The auction price, if any shares matched.</summary>
    public Price? Price { get; init; }

    /// <summary>The shares matched.</summary>
    public long Shares { get; init; }

    /// <summary>The price that decided among those with the most shares.</summary>
    public Price TieBreaker { get; init; }

    /// <summary>The lowest price allowed. IPO and Halt Auctions have no collar.</summary>
    public Price? CollarLow { get; init; }

    /// <summary>The highest price allowed.</summary>
    public Price? CollarHigh { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Auction;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>A symbol has its official opening, closing or IPO price.</summary>
public readonly record struct OfficialPrice : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which official price.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>The price.</summary>
    public Price Price { get; init; }

    /// <summary>Where it came from.</summary>
    public OfficialSource Source { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Official;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>The short sale restriction was triggered or changed: what a plan processor would be sent.</summary>
public readonly record struct ShortSaleNotice : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Whether the restriction is on now.</summary>
    public bool Restricted { get; init; }

    /// <summary>Why.</summary>
    public ShortSaleReason Reason { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.ShortSale;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>The desk changed an Opening or Closing Auction.</summary>
public readonly record struct ScheduleNotice : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>What changed.</summary>
    public ScheduleChange Change { get; init; }

    /// <summary>When the auction is now due. A suspended one has no time.</summary>
    public MarketTime? ScheduledTime { get; init; }

    /// <summary>The same, as a sentence for a person.</summary>
    public string Message { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Notice;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>The desk mended a mistake.</summary>
public readonly record struct Correction : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>What was corrected.</summary>
    public CorrectionKind What { get; init; }

    /// <summary>The trade that was broken.</summary>
    public long? TradeId { get; init; }

    /// <summary>The official price that was replaced.</summary>
    public AuctionKind? Auction { get; init; }

    /// <summary>The broken trade's price, or the new price.</summary>
    public Price Price { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Correction;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
