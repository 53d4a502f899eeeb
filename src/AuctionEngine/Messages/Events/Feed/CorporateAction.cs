namespace AuctionEngine;

/// <summary>A split, a dividend or a delisting took effect.</summary>
public readonly record struct CorporateAction : IExchangeEvent, IEvent<CorporateAction>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which of them.</summary>
    public CorporateActionKind What { get; init; }

    /// <summary>A split's new shares to old, as <see cref="SplitRatio.Parse"/> reads it.</summary>
    public string? Ratio { get; init; }

    /// <summary>A dividend's amount for each share.</summary>
    public Price? Amount { get; init; }

    /// <summary>The previous close as it now is. A delisted symbol has none.</summary>
    public Price? Price { get; init; }

    static Audience IEvent<CorporateAction>.Audience => Audience.Public;

    static int IEvent<CorporateAction>.Since => 2;

    EventKind IExchangeEvent.Kind => EventKind.CorporateAction;

    static CorporateAction IEvent<CorporateAction>.Visit<TVisitor>(in CorporateAction e, ref TVisitor fields) => new()
    {
        What = fields.Word(EventField.What, e.What),
        Ratio = fields.Text(EventField.Ratio, e.Ratio),
        Amount = fields.Price(EventField.Amount, e.Amount),
        Price = fields.Price(EventField.Price, e.Price),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>The kinds of corporate action.</summary>
public enum CorporateActionKind : byte
{
    /// <summary>Each share became more shares, or fewer.</summary>
    Split,

    /// <summary>A cash dividend came off the price.</summary>
    Dividend,

    /// <summary>The symbol is no longer listed.</summary>
    Delist,
}
