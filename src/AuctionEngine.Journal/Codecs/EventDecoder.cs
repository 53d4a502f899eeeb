namespace AuctionEngine.Journal;

/// <summary>Reads what <see cref="EventEncoder"/> wrote.</summary>
internal static class EventDecoder
{
    public static IExchangeEvent Read(ref ByteReader from)
    {
        var (kind, time, symbol) = ((EventKind)from.Byte(), from.Time(), from.Name());
        return kind switch
        {
            EventKind.Accepted => new OrderAccepted
            {
                Time = time,
                Symbol = symbol,
                Id = from.Id(),
                Member = from.Name(),
                Side = (Side)from.Byte(),
                Type = (OrderType)from.Byte(),
                TimeInForce = (TimeInForce?)from.Optional(),
                Quantity = from.Number(),
                Price = from.OptionalPrice(),
                WorkingPrice = from.OptionalPrice(),
            },
            EventKind.Rejected => new CommandRejected
            {
                Time = time,
                Symbol = symbol,
                Action = (CommandAction)from.Byte(),
                Id = from.Id(),
                Member = from.Name(),
                Reason = (RejectReason)from.Byte(),
                Message = from.Text(),
                Line = (int?)from.Optional(),
            },
            EventKind.Cancelled => new OrderCancelled
            {
                Time = time,
                Symbol = symbol,
                Id = from.Id(),
                Member = from.Name(),
                Quantity = from.Number(),
                Reason = (CancelReason)from.Byte(),
            },
            EventKind.Modified => new OrderModified
            {
                Time = time,
                Symbol = symbol,
                Id = from.Id(),
                Member = from.Name(),
                Quantity = from.Number(),
                Price = from.OptionalPrice(),
            },
            EventKind.Repriced => new OrderRepriced
            {
                Time = time,
                Symbol = symbol,
                Id = from.Id(),
                Member = from.Name(),
                Price = from.Price(),
                DisplayPrice = from.OptionalPrice(),
                Reason = (RepriceReason)from.Byte(),
            },
            EventKind.Trade => new Fill
            {
                Time = time,
                Symbol = symbol,
                Id = from.Id(),
                Member = from.Name(),
                IsBuy = from.Flag(),
                TradeId = from.Number(),
                Price = from.Price(),
                Quantity = from.Number(),
                OpenQuantity = from.Number(),
                Auction = (AuctionKind?)from.Optional(),
                Aggressor = from.Flag() ? from.Flag() : null,
                Directed = from.Flag(),
            },
            EventKind.Routed => new OrderRouted
            {
                Time = time,
                Symbol = symbol,
                Id = from.Id(),
                Member = from.Name(),
                Side = (Side)from.Byte(),
                Quantity = from.Number(),
                Price = from.Price(),
            },
            EventKind.RouteFilled => new RouteFilled
            {
                Time = time,
                Symbol = symbol,
                Id = from.Id(),
                Member = from.Name(),
                Quantity = from.Number(),
                Price = from.Price(),
                OpenQuantity = from.Number(),
            },
            EventKind.Status => new StatusChanged
            {
                Time = time,
                Symbol = symbol,
                Status = (TradingStatus)from.Byte(),
                Note = (from.Flag(), from.Text()) is (true, var note) ? note : null,
            },
            EventKind.Update => new AuctionUpdate
            {
                Time = time,
                Symbol = symbol,
                Auction = (AuctionKind)from.Byte(),
                ReferenceLow = from.Price(),
                ReferenceHigh = from.Price(),
                ReferencePrice = from.Price(),
                BuyShares = from.Number(),
                SellShares = from.Number(),
                IndicativePrice = from.OptionalPrice(),
                AuctionOnlyPrice = from.OptionalPrice(),
                CollarLow = from.OptionalPrice(),
                CollarHigh = from.OptionalPrice(),
                ExpectedPrice = from.OptionalPrice(),
                ExpectedShares = from.Number(),
                PairedShares = from.Number(),
                ImbalanceShares = from.Number(),
                ImbalanceSide = (Side?)from.Optional(),
                ExpectedImbalance = from.Optional(),
                ScheduledTime = from.OptionalTime(),
            },
            EventKind.Extended => new AuctionExtended
            {
                Time = time,
                Symbol = symbol,
                Auction = (AuctionKind)from.Byte(),
                Reason = (ExtensionReason)from.Byte(),
            },
            EventKind.Auction => new AuctionResult
            {
                Time = time,
                Symbol = symbol,
                Auction = (AuctionKind)from.Byte(),
                Price = from.OptionalPrice(),
                Shares = from.Number(),
                TieBreaker = from.Price(),
                CollarLow = from.OptionalPrice(),
                CollarHigh = from.OptionalPrice(),
            },
            EventKind.Official => new OfficialPrice
            {
                Time = time,
                Symbol = symbol,
                Auction = (AuctionKind)from.Byte(),
                Price = from.Price(),
                Source = (OfficialSource)from.Byte(),
            },
            EventKind.ShortSale => new ShortSaleNotice
            {
                Time = time,
                Symbol = symbol,
                Restricted = from.Flag(),
                Reason = (ShortSaleReason)from.Byte(),
            },
            EventKind.Notice => new ScheduleNotice
            {
                Time = time,
                Symbol = symbol,
                Auction = (AuctionKind)from.Byte(),
                Change = (ScheduleChange)from.Byte(),
                ScheduledTime = from.OptionalTime(),
                Message = from.Text(),
            },
            EventKind.Correction => new Correction
            {
                Time = time,
                Symbol = symbol,
                What = (CorrectionKind)from.Byte(),
                TradeId = from.Optional(),
                Auction = (AuctionKind?)from.Optional(),
                Price = from.Price(),
            },
            EventKind.Alert => new SurveillanceAlert
            {
                Time = time,
                Symbol = symbol,
                MarketMaker = from.Name(),
                Member = from.Name(),
                Id = from.Id(),
                MarketMakerId = from.Id(),
                LeadTime = new(from.Number()),
            },
            EventKind.Fault => new EngineFault
            {
                Time = time,
                Symbol = symbol,
                Message = from.Text(),
            },
            _ => throw new InvalidDataException("an event is of a kind that this version does not know"),
        };
    }
}
