using static AuctionEngine.Model.Tests.ModelPriceRule;

namespace AuctionEngine.Model.Tests;

/// <summary>Section 8 and rule 11.3: the Auction Feed.</summary>
internal sealed partial class ModelSymbol
{
    /// <summary>
    /// Today's last update of each auction with its time left out, and whether the auction's book
    /// held an order.
    /// </summary>
    private readonly Dictionary<AuctionKind, (AuctionUpdate Update, bool HeldOrder)> lastUpdates = [];

    private MarketTime? NextUpdate(MarketTime? start, MarketTime end)
    {
        if (start is not { } first || timersRanAt >= end)
        {
            return null;
        }

        var passed = timersRanAt < first ? 0 : ((timersRanAt - first).Ticks / Rules.UpdateInterval.Ticks) + 1;
        return first + TimeSpan.FromTicks(passed * Rules.UpdateInterval.Ticks);
    }

    private bool IsOnGrid(MarketTime start) =>
        (Now.UnixNanoseconds - start.UnixNanoseconds) % (Rules.UpdateInterval.Ticks * TimeSpan.NanosecondsPerTick) == 0;

    /// <summary>Rules 8.1 and 11.3.</summary>
    private void PublishUpdates()
    {
        if (period is not null && IsOnGrid(period.Start))
        {
            PublishPeriodUpdate();
        }

        foreach (var call in new[] { opening, closing }.Where(call => !IsOption && halt is null && !call.Suspended))
        {
            if (Between(call.Cutoff, call.Time) && IsOnGrid(call.Cutoff))
            {
                Publish(Update(call.Auction, call.Time));
            }
            else if (call.FirstUpdate is { } first && Between(first, call.Cutoff) && IsOnGrid(first))
            {
                PublishIfNews(call);
            }
        }
    }

    private void PublishIfNews(Call call)
    {
        var last = lastUpdates.GetValueOrDefault(call.Auction);
        if ((OwnBook(call.Auction).Any() || last.HeldOrder)
            && Update(call.Auction, call.Time) is var update
            && update with { Time = default } != last.Update)
        {
            Publish(update);
        }
    }

    private void PublishPeriodUpdate()
    {
        var update = WaitsForClose
            ? Update(AuctionKind.Close, closing.Time)
            : Update(Reopening, awaitsIpo ? null : period!.End);
        period!.Published.Add((Now, update.IndicativePrice?.Dollars));
        Publish(update);
    }

    private void Publish(AuctionUpdate update)
    {
        lastUpdates[update.Auction] = (update with { Time = default }, OwnBook(update.Auction).Any());
        Emit(update);
    }

    /// <summary>Rules 8.2 and 9.4.</summary>
    private AuctionUpdate Update(AuctionKind auction, MarketTime? scheduled)
    {
        var cross = Work(auction);
        var own = cross.Lots.FindAll(lot => lot.Order.Place != Place.Continuous);
        var reference = Candidates(own, cross.TieBreaker, cross.Low, cross.High).MinBy(price =>
            (-Matched(own, price), Math.Abs(Surplus(own, price)), Math.Abs(price - cross.TieBreaker)));
        var hidden = Rules.HideQuoteOnlyImbalance && BookOf(auction) == Place.Halt;
        var buys = hidden ? Matched(own, reference) : SharesAt(own, true, reference);
        var sells = hidden ? Matched(own, reference) : SharesAt(own, false, reference);
        return new()
        {
            Time = Now,
            Symbol = Name,
            Auction = auction,
            ReferenceLow = cross.Low,
            ReferenceHigh = cross.High,
            ReferencePrice = reference,
            BuyShares = buys,
            SellShares = sells,
            IndicativePrice = cross.IndicativePrice,
            AuctionOnlyPrice = BestPrice(own, cross.TieBreaker),
            CollarLow = cross.CollarLow,
            CollarHigh = cross.CollarHigh,
            ExpectedPrice = cross.Price,
            ExpectedShares = cross.Shares,
            PairedShares = Math.Min(buys, sells),
            ImbalanceShares = Math.Abs(buys - sells),
            ImbalanceSide = (buys - sells) switch { > 0 => Side.Buy, < 0 => Side.Sell, _ => null },
            ExpectedImbalance = cross.Price is { } price && !hidden ? Surplus(cross.Lots, price) : null,
            ScheduledTime = scheduled,
        };
    }
}
