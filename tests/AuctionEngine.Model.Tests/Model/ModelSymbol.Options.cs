namespace AuctionEngine.Model.Tests;

/// <summary>What the options rules add.</summary>
internal sealed partial class ModelSymbol
{
    private static bool IsInCents(decimal? price) => InRange(price) && price % 0.01m == 0;

    /// <summary>Options rules 1.3 and 3.2.</summary>
    private bool SuitsSeries(ModelOrder order) =>
        order is { Hidden: false, Tif: TimeInForce.Day or TimeInForce.Ioc, Entry.Side: Side.Buy or Side.Sell }
        && (order.Entry.Type == OrderType.Mmpi ? exchange.MakesMarkets(order.Entry.Member, Name) : order.Entry.ImprovePrice is null);

    private bool HasGoodOptionPrice(ModelOrder order)
    {
        var improved = order.Entry.ImprovePrice?.Dollars;
        return order.Entry.Type == OrderType.Mmpi
            ? OnStep(order.Limit) && IsInCents(improved) && order.Past(improved, order.Limit)
            : IsInCents(order.Limit) && InRange(order.Buys ? StepAtOrBelow(order.Limit!.Value) : StepAtOrAbove(order.Limit!.Value));
    }

    /// <summary>The continuous book as an arriving order finds it (options rules 3.3 and 3.4).</summary>
    private IEnumerable<Lot> StandingAgainst(ModelOrder arriving, decimal? reach) =>
        In(Place.Continuous).SelectMany(order =>
            order.Entry is { Type: OrderType.Mmpi, ImprovePrice.Dollars: var improved }
            && order.Entry.Member == arriving.DirectedTo
            && exchange.Permits(order.Entry.Member, arriving.Entry.Member)
            && order.DisplayPrice == NationalFor(arriving)
            && arriving.AtOrPast(reach, improved)
                ? [new(order, improved, Tier.Improved, order.Open)]
                : order.Lots(order.Working));

    /// <summary>Options rule 4.1.</summary>
    private bool IsUnexposed(ModelOrder resting, ModelOrder arriving) =>
        resting.Entry.Member == arriving.Entry.Member
        && resting.Entry.Capacity is { } one && arriving.Entry.Capacity is { } other && one != other
        && Now < resting.RestedAt + Rules.ExposureTime;

    /// <summary>Options rule 4.2.</summary>
    private void AlertIfHasty(Lot lot, ModelOrder arriving)
    {
        var maker = lot.Order;
        if (lot.Tier == Tier.Improved && maker.RestedAtBest && Now < maker.RestedAt + Rules.AlertLeadTime)
        {
            Emit(new SurveillanceAlert
            {
                Time = Now,
                Symbol = Name,
                MarketMaker = maker.Entry.Member,
                Member = arriving.Entry.Member,
                Id = arriving.Entry.Id,
                MarketMakerId = maker.Entry.Id,
                LeadTime = Now - maker.RestedAt,
            });
        }
    }
}
