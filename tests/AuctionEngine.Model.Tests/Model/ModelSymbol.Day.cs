namespace AuctionEngine.Model.Tests;

/// <summary>Rules 1.3 to 1.5, 4.1, 4.2 and 4.7: the day's timers, and its open, close and end.</summary>
internal sealed partial class ModelSymbol
{
    private DateOnly day;
    private MarketTime dayStart;
    private MarketTime dayEnd;
    private Call opening = null!;
    private Call closing = null!;
    private TradingStatus hour;
    private (TradingStatus Status, HaltReason? Reason)? published;
    private MarketTime timersRanAt;

    private TradingStatus Status => (halt, period) switch
    {
        (null, _) => hour,
        (_, null) => TradingStatus.Halted,
        _ => TradingStatus.QuoteOnly,
    };

    public MarketTime NextTimer()
    {
        MarketTime?[] times =
        [
            dayStart, opening.Cutoff, opening.Time, closing.Cutoff, closing.Time, dayEnd,
            period?.End, PauseAt, ReferenceMaturesAt, bands is null ? null : MarginsWidenAt,
            NextUpdate(period?.Start, dayEnd),
            NextUpdate(opening.FirstUpdate, opening.Cutoff), NextUpdate(opening.Cutoff, opening.Time),
            NextUpdate(closing.FirstUpdate, closing.Cutoff), NextUpdate(closing.Cutoff, closing.Time),
        ];
        return times.Where(time => time > timersRanAt).Min()!.Value;
    }

    /// <summary>Rules 1.3 and 12.7.</summary>
    public void RunTimers()
    {
        timersRanAt = Now;
        RunPeriodTimer();
        if (Now == PauseAt)
        {
            Pause();
        }

        ChangeSession();
        RunBandTimers();
        PublishUpdates();
    }

    private void StartDay()
    {
        day = exchange.Calendar.DayOf(Now);
        dayStart = MarketTime.At(day, Rules.DayStart);
        dayEnd = exchange.Calendar.Afternoon(day, Rules.DayEnd);
        opening = AsFiled(AuctionKind.Open);
        closing = AsFiled(AuctionKind.Close);
        timersRanAt = Now;
        draws = 0;
        breakerLevel = 0;
    }

    private Call AsFiled(AuctionKind auction)
    {
        MarketTime At(TimeOnly time) =>
            auction == AuctionKind.Open ? MarketTime.At(day, time) : exchange.Calendar.Afternoon(day, time);

        return auction == AuctionKind.Open
            ? new(
                auction,
                FirstUpdate: Rules.OpeningUpdatesStart is { } early ? At(early) : null,
                Cutoff: At(Rules.OpeningCutoff),
                LimitCutoff: At(Rules.OpeningCutoff),
                Time: At(IsOption ? Rules.OptionOpen : Rules.Open))
            : new(
                auction,
                FirstUpdate: Rules.ClosingUpdatesStart is { } first ? At(first) : null,
                Cutoff: At(Rules.ClosingCutoff),
                LimitCutoff: At(Rules.LimitOnCloseCutoff ?? Rules.ClosingCutoff),
                Time: At(IsOption ? Rules.OptionClose : Rules.Close));
    }

    private TradingStatus HourByTheClock()
    {
        if (Between(opening.Time, closing.Time))
        {
            return TradingStatus.Regular;
        }

        if (IsOption || !Between(dayStart, dayEnd))
        {
            return TradingStatus.Closed;
        }

        return Now < opening.Time ? TradingStatus.PreOpening : TradingStatus.AfterHours;
    }

    /// <summary>Publishes a change of status. One to regular needs a reference for the bands (rule 12.2).</summary>
    private void PublishStatus(string? note = null, decimal? bandReference = null)
    {
        if (published != (Status, halt?.Reason))
        {
            published = (Status, halt?.Reason);
            Emit(new StatusChanged { Time = Now, Symbol = Name, Status = Status, Note = note, Reason = halt?.Reason });
            ResetBands(bandReference);
        }
    }

    private void ChangeSession()
    {
        foreach (var call in new[] { opening, closing })
        {
            if (Now == call.Cutoff && Rules.HaltBarsAuctionOrders && Status == TradingStatus.Halted)
            {
                CancelEach(order => order.Place == BookOf(call.Auction) && order.Tif is null, CancelReason.Halted);
            }

            if (Now == call.Time && !IsOption)
            {
                OpenOrClose(call);
            }
        }

        if (Now == dayEnd || (IsOption && Now == closing.Time))
        {
            CancelEach(order => Now == dayEnd || order.Place != Place.Away, CancelReason.Expired);
            period = null;
        }

        if (Now == dayEnd && haltEndsWithDay)
        {
            halt = null;
            haltEndsWithDay = false;
        }

        hour = HourByTheClock();
        PublishStatus();
        if (Now == dayEnd)
        {
            Roll();
        }
    }

    /// <summary>Rules 4.1, 4.2, 4.7 and 13.4.</summary>
    private void OpenOrClose(Call call)
    {
        var endsHalt = call.Auction == AuctionKind.Close && WaitsForClose;
        var cross = endsHalt || (halt is null && !call.Suspended) ? Work(call.Auction) : null;
        if (cross is not null)
        {
            RunAuction(call.Auction, cross);
        }

        if (!awaitsIpo)
        {
            PublishOfficial(call.Auction, cross?.Price, halt is null ? LastSale() : LastSaleAtHalt());
        }

        ByTime(order => order.Place != Place.Away).ForEach(order => ClearAfter(call.Auction, order));
        hour = HourByTheClock();
        if (endsHalt)
        {
            halt = null;
            period = null;
        }

        Proceed(endsHalt ? Place.Halt : Place.Opening, officials.GetValueOrDefault(call.Auction));
    }

    private void ClearAfter(AuctionKind auction, ModelOrder order)
    {
        if (order.Place == BookOf(auction) && order.Tif is null)
        {
            Cancel(order, CancelReason.AuctionEnded);
        }
        else if (auction == AuctionKind.Close && order.Tif is TimeInForce.Day or TimeInForce.Rho)
        {
            Cancel(order, CancelReason.Expired);
        }
        else if (order.Place == Place.Opening && exchange.IsBlocked(order.Entry.Member))
        {
            Cancel(order, CancelReason.Blocked);
        }
        else if (order.Place == Place.Opening && halt is not null)
        {
            order.Place = Place.Halt;
            order.Late = false;
            order.Working = order.Limit;
        }
    }

    private void PublishOfficial(AuctionKind auction, decimal? price, decimal fallback)
    {
        officials[auction] = price ?? fallback;
        Emit(new OfficialPrice
        {
            Time = Now,
            Symbol = Name,
            Auction = auction,
            Price = price ?? fallback,
            Source = price is null ? OfficialSource.Fallback : OfficialSource.Auction,
        });
    }

    /// <summary>
    /// What follows an auction's cancellations: the status, and the arrival of what its book has
    /// left.
    /// </summary>
    private void Proceed(Place book, decimal bandReference)
    {
        PublishStatus(bandReference: bandReference);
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
        awayBid = null;
        awayOffer = null;
        halt = halt is null ? null : halt with { Prints = 0, MovedTo = null };
        usedIds.Clear();
        prints.Clear();
        officials.Clear();
        lastUpdates.Clear();
        StartDay();
        TakeActions();
    }

    /// <summary>Today's Opening or Closing Auction. Its LOO or LOC orders are taken until the limit cutoff.</summary>
    private sealed record Call(
        AuctionKind Auction,
        MarketTime? FirstUpdate,
        MarketTime Cutoff,
        MarketTime LimitCutoff,
        MarketTime Time,
        bool Suspended = false);
}
