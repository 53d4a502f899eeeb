namespace AuctionEngine.Scenarios;

// The fields of each kind of event, which docs/events.md lists.
public abstract partial class EventWriter
{
    /// <inheritdoc/>
    public sealed override void On(in OrderAccepted e)
    {
        Begin(EventKind.Accepted, e.Time, e.Symbol);
        Put(Field.Id, e.Id);
        Put(Field.Member, e.Member);
        PutWord(Field.Side, e.Side);
        PutWord(Field.Type, e.Type);
        PutWord(Field.Tif, e.TimeInForce);
        Put(Field.Qty, e.Quantity);
        Put(Field.Price, e.Price);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in CommandRejected e)
    {
        Begin(EventKind.Rejected, e.Time, e.Symbol);
        PutWord(Field.Action, e.Action);
        Put(Field.Id, e.Id);
        Put(Field.Member, e.Member);
        PutWord(Field.Reason, e.Reason);
        Put(Field.Message, e.Message);
        Put(Field.Line, e.Line);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in OrderCancelled e)
    {
        Begin(EventKind.Cancelled, e.Time, e.Symbol);
        Put(Field.Id, e.Id);
        Put(Field.Member, e.Member);
        Put(Field.Qty, e.Quantity);
        PutWord(Field.Reason, e.Reason);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in OrderModified e)
    {
        Begin(EventKind.Modified, e.Time, e.Symbol);
        Put(Field.Id, e.Id);
        Put(Field.Member, e.Member);
        Put(Field.Qty, e.Quantity);
        Put(Field.Price, e.Price);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in OrderRepriced e)
    {
        Begin(EventKind.Repriced, e.Time, e.Symbol);
        Put(Field.Id, e.Id);
        Put(Field.Member, e.Member);
        Put(Field.Price, e.Price);
        Put(Field.DisplayPrice, e.DisplayPrice);
        PutWord(Field.Reason, e.Reason);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in Trade e)
    {
        Begin(EventKind.Trade, e.Time, e.Symbol);
        Put(Field.TradeId, e.TradeId);
        Put(Field.Price, e.Price);
        Put(Field.Qty, e.Quantity);
        Put(Field.BuyId, e.BuyId);
        Put(Field.SellId, e.SellId);
        Put(Field.BuyMember, e.BuyMember);
        Put(Field.SellMember, e.SellMember);
        PutWord(Field.Auction, e.Auction);
        Put(Field.Directed, e.Directed);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in OrderRouted e)
    {
        Begin(EventKind.Routed, e.Time, e.Symbol);
        Put(Field.Id, e.Id);
        Put(Field.Member, e.Member);
        Put(Field.Qty, e.Quantity);
        Put(Field.Price, e.Price);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in RouteFilled e)
    {
        Begin(EventKind.RouteFilled, e.Time, e.Symbol);
        Put(Field.Id, e.Id);
        Put(Field.Member, e.Member);
        Put(Field.Qty, e.Quantity);
        Put(Field.Price, e.Price);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in StatusChanged e)
    {
        Begin(EventKind.Status, e.Time, e.Symbol);
        PutWord(Field.Status, e.Status);
        Put(Field.Note, e.Note);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in AuctionUpdate e)
    {
        Begin(EventKind.Update, e.Time, e.Symbol);
        PutWord(Field.Auction, e.Auction);
        Put(Field.ReferenceLow, e.ReferenceLow);
        Put(Field.ReferenceHigh, e.ReferenceHigh);
        Put(Field.ReferencePrice, e.ReferencePrice);
        Put(Field.BuyShares, e.BuyShares);
        Put(Field.SellShares, e.SellShares);
        Put(Field.IndicativePrice, e.IndicativePrice);
        Put(Field.AuctionOnlyPrice, e.AuctionOnlyPrice);
        Put(Field.CollarLow, e.CollarLow);
        Put(Field.CollarHigh, e.CollarHigh);
        Put(Field.ExpectedPrice, e.ExpectedPrice);
        Put(Field.ExpectedShares, e.ExpectedShares);
        Put(Field.PairedShares, e.PairedShares);
        Put(Field.ImbalanceShares, e.ImbalanceShares);
        PutWord(Field.ImbalanceSide, e.ImbalanceSide);
        Put(Field.ExpectedImbalance, e.ExpectedImbalance);
        Put(Field.ScheduledTime, e.ScheduledTime);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in AuctionExtended e)
    {
        Begin(EventKind.Extended, e.Time, e.Symbol);
        PutWord(Field.Auction, e.Auction);
        PutWord(Field.Reason, e.Reason);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in AuctionResult e)
    {
        Begin(EventKind.Auction, e.Time, e.Symbol);
        PutWord(Field.Auction, e.Symbol.Length == 0 ? null : (AuctionKind?)e.Auction);
        Put(Field.Price, e.Price);
        Put(Field.Shares, e.Shares);
        Put(Field.TieBreaker, e.TieBreaker);
        Put(Field.CollarLow, e.CollarLow);
        Put(Field.CollarHigh, e.CollarHigh);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in OfficialPrice e)
    {
        Begin(EventKind.Official, e.Time, e.Symbol);
        PutWord(Field.Kind, e.Auction);
        Put(Field.Price, e.Price);
        PutWord(Field.Source, e.Source);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in ShortSaleNotice e)
    {
        Begin(EventKind.ShortSale, e.Time, e.Symbol);
        Put(Field.Restricted, e.Restricted);
        PutWord(Field.Reason, e.Reason);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in ScheduleNotice e)
    {
        Begin(EventKind.Notice, e.Time, e.Symbol);
        PutWord(Field.Auction, e.Auction);
        PutWord(Field.Change, e.Change);
        Put(Field.ScheduledTime, e.ScheduledTime);
        Put(Field.Message, e.Message);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in Correction e)
    {
        Begin(EventKind.Correction, e.Time, e.Symbol);
        PutWord(Field.What, e.What);
        Put(Field.TradeId, e.TradeId);
        PutWord(Field.Auction, e.Auction);
        Put(Field.Price, e.Price);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in SurveillanceAlert e)
    {
        Begin(EventKind.Alert, e.Time, e.Symbol);
        Put(Field.MarketMaker, e.MarketMaker);
        Put(Field.Member, e.Member);
        Put(Field.Id, e.Id);
        Put(Field.MarketMakerId, e.MarketMakerId);
        Put(Field.LeadTime, e.LeadTime);
        End();
    }

    /// <inheritdoc/>
    public sealed override void On(in EngineFault e)
    {
        Begin(EventKind.Fault, e.Time, e.Symbol);
        Put(Field.Message, e.Message);
        End();
    }
}
