namespace AuctionEngine.Model.Tests;

/// <summary>Section 4: the day's timers, and the auctions that they run.</summary>
internal sealed partial class ModelSymbol
{
    private DateOnly day;
    private MarketTime dayStart;
    private MarketTime dayEnd;
    private Call opening = null!;
    private Call closing = null!;
    private TradingStatus hour;
    private TradingStatus published;
    private bool awaitsIpo;
    private decimal issuePrice;
    private Halt? halt;
    private QuoteOnlyPeriod? period;
    private int draws;
    private MarketTime timersRanAt;

    private TradingStatus Status => period is not null ? TradingStatus.QuoteOnly : halt is not null ? TradingStatus.Halted : hour;

    private AuctionKind Reopening => awaitsIpo ? AuctionKind.Ipo : AuctionKind.Halt;

    public MarketTime NextTimer()
    {
        MarketTime?[] times =
        [
            dayStart, opening.Cutoff, opening.Time, closing.Cutoff, closing.Time, dayEnd,
            period?.End, NextUpdate(period?.Start, dayEnd), NextUpdate(opening.Cutoff, opening.Time), NextUpdate(closing.Cutoff, closing.Time),
        ];
        return times.Where(time => time > timersRanAt).Min()!.Value;
    }

    /// <summary>Rule 1.3.</summary>
    public void RunTimers()
    {
        timersRanAt = Now;
        if (period?.End == Now)
        {
            EndPeriodOrExtend();
        }

        ChangeSession();
        if (period is not null && IsOnGrid(period.Start))
        {
            PublishPeriodUpdate();
        }

        foreach (var call in new[] { opening, closing })
        {
            if (!IsOption && halt is null && !call.Suspended && Between(call.Cutoff, call.Time) && IsOnGrid(call.Cutoff))
            {
                PublishUpdate(call.Auction, call.Time);
            }
        }
    }

    private MarketTime? NextUpdate(MarketTime? start, MarketTime end) =>
        start is { } first && first <= timersRanAt && timersRanAt < end
            ? first + TimeSpan.FromTicks((((timersRanAt - first).Ticks / Rules.UpdateInterval.Ticks) + 1) * Rules.UpdateInterval.Ticks)
            : null;

    private bool IsOnGrid(MarketTime start) => (Now.UnixNanoseconds - start.UnixNanoseconds) % (Rules.UpdateInterval.Ticks * TimeSpan.NanosecondsPerTick) == 0;

    private void StartDay()
    {
        day = exchange.Calendar.DayOf(Now);
        (dayStart, dayEnd) = (MarketTime.At(day, Rules.DayStart), exchange.Calendar.Afternoon(day, Rules.DayEnd));
        (opening, closing, timersRanAt, draws) = (AsFiled(AuctionKind.Open), AsFiled(AuctionKind.Close), Now, 0);
    }

    private Call AsFiled(AuctionKind auction) => auction == AuctionKind.Open
        ? new(auction, MarketTime.At(day, Rules.OpeningCutoff), MarketTime.At(day, IsOption ? Rules.OptionOpen : Rules.Open))
        : new(auction, exchange.Calendar.Afternoon(day, Rules.ClosingCutoff), exchange.Calendar.Afternoon(day, IsOption ? Rules.OptionClose : Rules.Close));

    private TradingStatus HourByTheClock() =>
        Between(opening.Time, closing.Time) ? TradingStatus.Regular
        : IsOption || !Between(dayStart, dayEnd) ? TradingStatus.Closed
        : Now < opening.Time ? TradingStatus.PreOpening
        : TradingStatus.AfterHours;

    private void PublishStatus(string? note = null, bool listing = false)
    {
        if (listing || Status != published)
        {
            Emit(new StatusChanged { Time = Now, Symbol = Name, Status = published = Status, Note = note });
        }
    }

    private void ChangeSession()
    {
        foreach (var call in new[] { opening, closing })
        {
            if (Now == call.Cutoff && Rules.HaltBarsAuctionOrders && Status == TradingStatus.Halted)
            {
                ByTime(order => order.Place == BookOf(call.Auction) && order.Tif is null).ForEach(order => Cancel(order, CancelReason.Halted));
            }

            if (Now == call.Time && !IsOption)
            {
                OpenOrClose(call);
            }
        }

        if (Now == dayEnd || (IsOption && Now == closing.Time))
        {
            ByTime(order => Now == dayEnd || order.Place != Place.Away).ForEach(order => Cancel(order, CancelReason.Expired));
            period = null;
        }

        hour = HourByTheClock();
        PublishStatus();
        if (Now == dayEnd)
        {
            Roll();
        }
    }

    /// <summary>Rules 4.1, 4.2 and 4.7.</summary>
    private void OpenOrClose(Call call)
    {
        var cross = halt is null && !call.Suspended ? Work(call.Auction) : null;
        if (cross is not null)
        {
            RunAuction(call.Auction, cross);
        }

        if (!awaitsIpo)
        {
            PublishOfficial(call.Auction, cross?.Price, halt is null ? LastSale() : LastSaleAtHalt());
        }

        foreach (var order in ByTime(order => order.Place != Place.Away))
        {
            if (order.Place == BookOf(call.Auction) && order.Tif is null)
            {
                Cancel(order, CancelReason.AuctionEnded);
            }
            else if (call.Auction == AuctionKind.Close && order.Tif is TimeInForce.Day or TimeInForce.Rho)
            {
                Cancel(order, CancelReason.Expired);
            }
            else if (order.Place == Place.Opening && halt is not null)
            {
                (order.Place, order.Late, order.Working) = (Place.Halt, false, order.Limit);
            }
        }

        hour = HourByTheClock();
        Proceed(Place.Opening);
    }

    /// <summary>Rule 4.5.</summary>
    private void EndPeriodOrExtend()
    {
        var cross = Work(Reopening);
        var marketShares = cross.Lots.Where(lot => lot.Price is null).GroupBy(lot => lot.Order.Buys).Select(side => side.Sum(lot => lot.Shares));
        var earlier = period!.Published.Where(update => update.Time >= Now - Rules.PriceMoveWindow).Select(update => update.Price).OfType<decimal>();
        var moved = cross.IndicativePrice is { } now && earlier.Any(price => Math.Abs(now - price) >= Math.Max(Rules.PriceMoveMinimum.Dollars, price * Rules.PriceMovePercent / 100));
        ExtensionReason? reason = marketShares.Any(shares => shares > cross.Shares) ? ExtensionReason.MarketOrders : moved ? ExtensionReason.PriceMove : null;
        if (reason is null || period.Extensions == Rules.MaxAutomaticExtensions)
        {
            Reopen(cross);
            return;
        }

        period.Extensions++;
        var length = reason == ExtensionReason.PriceMove && !awaitsIpo ? Rules.HaltPriceMoveExtension : Rules.Extension;
        Extend(Now + length + RandomPart(period.Random), reason.Value);
    }

    private TimeSpan RandomPart(bool random) => random ? exchange.Draw(Name, day, draws++) : TimeSpan.Zero;

    private void Extend(MarketTime? end, ExtensionReason reason)
    {
        period!.End = end;
        Emit(new AuctionExtended { Time = Now, Symbol = Name, Auction = Reopening, Reason = reason });
    }

    private void PublishPeriodUpdate() => PublishUpdate(Reopening, awaitsIpo ? null : period!.End);

    /// <summary>Rules 4.4, 4.6 and 9.3.</summary>
    private void Reopen(Cross cross)
    {
        RunAuction(Reopening, cross);
        if (awaitsIpo)
        {
            PublishOfficial(AuctionKind.Ipo, cross.Price, issuePrice);
            previousClose = officials[AuctionKind.Ipo];
        }

        ByTime(order => order.Place == Place.Halt && order.OnOpen).ForEach(order => Cancel(order, CancelReason.AuctionEnded));
        (halt, period, awaitsIpo) = (null, null, false);
        Proceed(Place.Halt);
    }

    private void PublishOfficial(AuctionKind auction, decimal? price, decimal fallback)
    {
        officials[auction] = price ?? fallback;
        Emit(new OfficialPrice { Time = Now, Symbol = Name, Auction = auction, Price = price ?? fallback, Source = price is null ? OfficialSource.Fallback : OfficialSource.Auction });
    }

    /// <summary>What follows an auction's cancellations: the status, and the arrival of what its book has left.</summary>
    private void Proceed(Place book)
    {
        PublishStatus();
        Settle();
        foreach (var order in ByTime(order => order.Place == book))
        {
            Arrive(order, iso: false);
            Settle();
        }
    }

    private void Roll()
    {
        previousClose = officials.GetValueOrDefault(AuctionKind.Close, previousClose);
        RollRestriction();
        (awayBid, awayOffer) = (null, null);
        halt = halt is null ? null : halt with { Prints = 0 };
        usedIds.Clear();
        prints.Clear();
        officials.Clear();
        StartDay();
    }

    /// <summary>Today's Opening or Closing Auction.</summary>
    private sealed record Call(AuctionKind Auction, MarketTime Cutoff, MarketTime Time, bool Suspended = false);

    /// <summary>What a halt fixed, when, and after how many of today's trades.</summary>
    private sealed record Halt(decimal? Nbb, MarketTime Time, int Prints);

    private sealed record QuoteOnlyPeriod(MarketTime Start, bool Random)
    {
        public MarketTime? End { get; set; }

        public int Extensions { get; set; }

        public List<(MarketTime Time, decimal? Price)> Published { get; } = [];
    }
}
