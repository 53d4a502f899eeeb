using static AuctionEngine.Server.Contracts.WireValues;
using Kind = AuctionEngine.V1.FeedMessage.EventOneofCase;

namespace AuctionEngine.Server.Contracts;

/// <summary>The public events as messages of the feed, and back.</summary>
internal static class FeedMessages
{
    public static V1.FeedMessage From(IExchangeEvent e, long sequence = 0)
    {
        V1.FeedMessage message = e switch
        {
            StatusChanged status => new() { Status = From(status) },
            CorporateAction action => new() { CorporateAction = From(action) },
            TopOfBook top => new() { Top = From(top) },
            Trade trade => new() { Trade = From(trade) },
            PriceBands bands => new() { Bands = From(bands) },
            AuctionUpdate update => new() { Update = From(update) },
            AuctionExtended extended => new() { Extended = new() { Auction = extended.Auction.ToWire(), Reason = extended.Reason.ToWire() } },
            AuctionResult result => new() { Auction = From(result) },
            OfficialPrice official => new() { Official = new() { Kind = official.Auction.ToWire(), Price = official.Price.ToString(), Source = official.Source.ToWire() } },
            ShortSaleNotice notice => new() { ShortSale = new() { Restricted = notice.Restricted, Reason = notice.Reason.ToWire() } },
            ScheduleNotice notice => new()
            {
                Notice = new() { Auction = notice.Auction.ToWire(), Change = notice.Change.ToWire(), ScheduledTime = notice.ScheduledTime?.ToWire(), Message = notice.Message },
            },
            Correction correction => new()
            {
                Correction = new V1.Correction { What = correction.What.ToWire(), Price = correction.Price.ToString(), Auction = correction.Auction?.ToWire() ?? default }
                    .With(correction.TradeId, (m, id) => m.TradeId = id),
            },
            _ => throw new ArgumentException($"An event of the kind {e.Kind.Word()} is not public.", nameof(e)),
        };
        message.Seq = (ulong)sequence;
        message.Time = e.Time.ToWire();
        message.Symbol = e.Symbol;
        return message;
    }

    /// <summary>The event that a message carries, or null for a kind that a later version added.</summary>
    public static IExchangeEvent? ToEvent(this V1.FeedMessage message)
    {
        var (time, symbol) = (message.Time.ToCore(), message.Symbol);
        return message.EventCase switch
        {
            Kind.Status => ToEvent(message.Status) with { Time = time, Symbol = symbol },
            Kind.CorporateAction => ToEvent(message.CorporateAction) with { Time = time, Symbol = symbol },
            Kind.Top => ToEvent(message.Top) with { Time = time, Symbol = symbol },
            Kind.Trade => ToEvent(message.Trade) with { Time = time, Symbol = symbol },
            Kind.Bands => ToEvent(message.Bands) with { Time = time, Symbol = symbol },
            Kind.Update => ToEvent(message.Update) with { Time = time, Symbol = symbol },
            Kind.Extended => new AuctionExtended { Time = time, Symbol = symbol, Auction = message.Extended.Auction.ToCore(), Reason = message.Extended.Reason.ToCore() },
            Kind.Auction => ToEvent(message.Auction) with { Time = time, Symbol = symbol },
            Kind.Official => new OfficialPrice
            {
                Time = time,
                Symbol = symbol,
                Auction = message.Official.Kind.ToCore(),
                Price = Price.Parse(message.Official.Price),
                Source = message.Official.Source.ToCore(),
            },
            Kind.ShortSale => new ShortSaleNotice { Time = time, Symbol = symbol, Restricted = message.ShortSale.Restricted, Reason = message.ShortSale.Reason.ToCore() },
            Kind.Notice => new ScheduleNotice
            {
                Time = time,
                Symbol = symbol,
                Auction = message.Notice.Auction.ToCore(),
                Change = message.Notice.Change.ToCore(),
                ScheduledTime = message.Notice.ScheduledTime?.ToCore(),
                Message = message.Notice.Message,
            },
            Kind.Correction => new Correction
            {
                Time = time,
                Symbol = symbol,
                What = message.Correction.What.ToCore(),
                TradeId = message.Correction.HasTradeId ? message.Correction.TradeId : null,
                Auction = message.Correction.Auction == default ? null : message.Correction.Auction.ToCore(),
                Price = Price.Parse(message.Correction.Price),
            },
            _ => null,
        };
    }

    private static V1.StatusChanged From(StatusChanged change) =>
        new V1.StatusChanged { Status = change.Status.ToWire(), Reason = change.Reason?.ToWire() ?? default }
            .With(change.Note, (m, note) => m.Note = note);

    private static StatusChanged ToEvent(V1.StatusChanged change) => new()
    {
        Status = change.Status.ToCore(),
        Note = change.HasNote ? change.Note : null,
        Reason = change.Reason == default ? null : change.Reason.ToCore(),
    };

    private static V1.CorporateAction From(CorporateAction action) =>
        new V1.CorporateAction { What = action.What.ToWire() }
            .With(action.Ratio, (m, ratio) => m.Ratio = ratio)
            .With(action.Amount, (m, amount) => m.Amount = amount)
            .With(action.Price, (m, price) => m.Price = price);

    private static CorporateAction ToEvent(V1.CorporateAction action) => new()
    {
        What = action.What.ToCore(),
        Ratio = action.HasRatio ? action.Ratio : null,
        Amount = OptionalPrice(action.Amount),
        Price = OptionalPrice(action.Price),
    };

    private static V1.TopOfBook From(TopOfBook top) =>
        new V1.TopOfBook { BidShares = top.BidShares, AskShares = top.AskShares }
            .With(top.Bid, (m, price) => m.Bid = price)
            .With(top.Ask, (m, price) => m.Ask = price);

    private static TopOfBook ToEvent(V1.TopOfBook top) => new()
    {
        Bid = OptionalPrice(top.Bid),
        BidShares = top.BidShares,
        Ask = OptionalPrice(top.Ask),
        AskShares = top.AskShares,
    };

    private static V1.PublicTrade From(Trade trade) => new()
    {
        TradeId = trade.TradeId,
        Price = trade.Price.ToString(),
        Qty = trade.Quantity,
        Auction = trade.Auction?.ToWire() ?? default,
    };

    private static Trade ToEvent(V1.PublicTrade trade) => new()
    {
        TradeId = trade.TradeId,
        Price = Price.Parse(trade.Price),
        Quantity = trade.Qty,
        Auction = trade.Auction == default ? null : trade.Auction.ToCore(),
        BuyMember = "",
        SellMember = "",
    };

    private static V1.PriceBands From(PriceBands bands) => new()
    {
        BandLow = bands.Low.ToString(),
        BandHigh = bands.High.ToString(),
        BandReference = bands.Reference.ToString(),
        LimitState = bands.LimitState?.ToWire() ?? default,
    };

    private static PriceBands ToEvent(V1.PriceBands bands) => new()
    {
        Low = Price.Parse(bands.BandLow),
        High = Price.Parse(bands.BandHigh),
        Reference = Price.Parse(bands.BandReference),
        LimitState = bands.LimitState == default ? null : bands.LimitState.ToCore(),
    };

    private static V1.AuctionUpdate From(AuctionUpdate update) => new V1.AuctionUpdate
    {
        Auction = update.Auction.ToWire(),
        ReferenceLow = update.ReferenceLow.ToString(),
        ReferenceHigh = update.ReferenceHigh.ToString(),
        ReferencePrice = update.ReferencePrice.ToString(),
        BuyShares = update.BuyShares,
        SellShares = update.SellShares,
        ExpectedShares = update.ExpectedShares,
        PairedShares = update.PairedShares,
        ImbalanceShares = update.ImbalanceShares,
        ImbalanceSide = update.ImbalanceSide?.ToWire() ?? default,
        ScheduledTime = update.ScheduledTime?.ToWire(),
    }
        .With(update.IndicativePrice, (m, price) => m.IndicativePrice = price)
        .With(update.AuctionOnlyPrice, (m, price) => m.AuctionOnlyPrice = price)
        .With(update.CollarLow, (m, price) => m.CollarLow = price)
        .With(update.CollarHigh, (m, price) => m.CollarHigh = price)
        .With(update.ExpectedPrice, (m, price) => m.ExpectedPrice = price)
        .With(update.ExpectedImbalance, (m, shares) => m.ExpectedImbalance = shares);

    private static AuctionUpdate ToEvent(V1.AuctionUpdate update) => new()
    {
        Auction = update.Auction.ToCore(),
        ReferenceLow = Price.Parse(update.ReferenceLow),
        ReferenceHigh = Price.Parse(update.ReferenceHigh),
        ReferencePrice = Price.Parse(update.ReferencePrice),
        BuyShares = update.BuyShares,
        SellShares = update.SellShares,
        ExpectedShares = update.ExpectedShares,
        PairedShares = update.PairedShares,
        ImbalanceShares = update.ImbalanceShares,
        ImbalanceSide = update.ImbalanceSide == default ? null : update.ImbalanceSide.ToCore(),
        ScheduledTime = update.ScheduledTime?.ToCore(),
        IndicativePrice = OptionalPrice(update.IndicativePrice),
        AuctionOnlyPrice = OptionalPrice(update.AuctionOnlyPrice),
        CollarLow = OptionalPrice(update.CollarLow),
        CollarHigh = OptionalPrice(update.CollarHigh),
        ExpectedPrice = OptionalPrice(update.ExpectedPrice),
        ExpectedImbalance = update.HasExpectedImbalance ? update.ExpectedImbalance : null,
    };

    private static V1.AuctionResult From(AuctionResult result) =>
        new V1.AuctionResult { Auction = result.Auction.ToWire(), Shares = result.Shares, TieBreaker = result.TieBreaker.ToString() }
            .With(result.Price, (m, price) => m.Price = price)
            .With(result.CollarLow, (m, price) => m.CollarLow = price)
            .With(result.CollarHigh, (m, price) => m.CollarHigh = price);

    private static AuctionResult ToEvent(V1.AuctionResult result) => new()
    {
        Auction = result.Auction.ToCore(),
        Shares = result.Shares,
        TieBreaker = Price.Parse(result.TieBreaker),
        Price = OptionalPrice(result.Price),
        CollarLow = OptionalPrice(result.CollarLow),
        CollarHigh = OptionalPrice(result.CollarHigh),
    };
}
