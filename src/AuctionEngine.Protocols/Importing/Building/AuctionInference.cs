using System.Globalization;

namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Makes up the fewest orders with which our auction prints what a cross did, and leaves the book as the cross
/// did.
/// </summary>
/// <remarks>
/// Each side gets one market order, for the cross's shares less those that displayed orders on that side
/// supplied. No price can then
/// match more than the cross did, since a book that is not crossed adds to only one side at any price. A tape
/// row makes the cross's price
/// the tie breaker, so that price wins. What the last imbalance had beyond the cross becomes a limit order that
/// just fails to trade.
/// </remarks>
internal sealed class AuctionInference(ImportContext context, Rows rows, OrderRows orders)
{
    public const string Member = "INFERRED";

    private const long MostShares = 100 * Command.MaxQuantity;
    private const int MostWarnings = 20;

    private long written;

    /// <summary>Why no orders of ours can print a cross, if that is so.</summary>
    public static string? Obstacle(in VenueMessage cross) => cross switch
    {
        { Shares: > 0, Price.IsInRange: false } => "its price is not one that we take",
        { Shares: > MostShares } => "it has too many shares",
        _ => null,
    };

    /// <summary>Writes what must come just before the auction runs.</summary>
    public void Write(Stock stock, in VenueMessage cross)
    {
        var (fromBids, fromOffers) = KeepFillsInTurn(stock, cross);
        stock.Imbalances.Remove(cross.Auction, out var imbalance);
        rows.Tape(stock, cross.Price, shares: null);
        if (cross.Shares == 0)
        {
            return;
        }

        context.Counts.AuctionsInferred++;
        WriteMarket(stock, cross.Auction, Side.Buy, cross.Shares - fromBids);
        WriteMarket(stock, cross.Auction, Side.Sell, cross.Shares - fromOffers);
        if (imbalance.Surplus != 0)
        {
            WriteLeftOver(stock, cross, imbalance);
        }
    }

    /// <summary>
    /// Follows a cross that our auction cannot make: the book loses its fills, and the tape has its print.
    /// </summary>
    public void Miss(Stock stock, in VenueMessage cross, string why)
    {
        WithdrawFills(stock);
        stock.Imbalances.Remove(cross.Auction);
        rows.Tape(stock, cross.Price, cross.Shares);
        if (cross.Shares > 0 && ++context.Counts.AuctionsNotInferred <= MostWarnings)
        {
            var time = new MarketTime(cross.Time);
            context.Warn(string.Create(
                CultureInfo.InvariantCulture,
                $"No orders can be inferred for {stock.Name}'s {cross.Auction.Word()} of {cross.Shares} shares "
                + $"at {cross.Price}, on {time.Date:O} at {time.ToClockString()}: {why}."));
        }
    }

    public void WithdrawFills(Stock stock)
    {
        stock.CrossFills.ForEach(fill => orders.Withdraw(stock, fill));
        stock.CrossFills.Clear();
    }

    /// <summary>
    /// Leaves to our auction the fills that its priority also gives, and cancels the shares of the rest.
    /// </summary>
    private (long FromBids, long FromOffers) KeepFillsInTurn(Stock stock, in VenueMessage cross)
    {
        var book = stock.Book;
        var fills = stock.CrossFills.GroupBy(fill => fill.Order)
            .ToDictionary(fills => fills.Key, fills => fills.Sum(fill => fill.Shares));
        var isBuy = book.Best(isBuy: true)?.Reaches(cross.Price) == true;
        var kept = new List<(VenueOrder Order, long Shares)>();
        var total = 0L;
        foreach (var order in book.Queue(isBuy))
        {
            var filled = Math.Min(fills.GetValueOrDefault(order.Reference), order.Shares);
            var shares = Math.Min(filled, cross.Shares - total);
            if (shares == 0 || !order.Reaches(cross.Price))
            {
                break;
            }

            kept.Add((order, shares));
            fills[order.Reference] = filled - shares;
            total += shares;
            if (shares < order.Shares)
            {
                break;
            }
        }

        // The cancels come before the auction, and so before its fills.
        stock.CrossFills.Clear();
        foreach (var (reference, shares) in fills.Where(fill => fill.Value > 0))
        {
            orders.Withdraw(stock, cross with { Order = reference, Shares = shares });
        }

        kept.ForEach(fill => book.Reduce(fill.Order, fill.Shares));
        return isBuy ? (total, 0) : (0, total);
    }

    private void WriteMarket(Stock stock, AuctionKind auction, Side side, long shares)
    {
        var type = auction switch
        {
            AuctionKind.Open => OrderType.Moo,
            AuctionKind.Close => OrderType.Moc,
            _ => OrderType.Market,
        };
        for (var left = shares; left > 0; left -= Command.MaxQuantity)
        {
            WriteOrder(
                stock, auction, Command.New(default, "", default, side, type, Math.Min(left, Command.MaxQuantity)));
        }
    }

    private void WriteLeftOver(Stock stock, in VenueMessage cross, in VenueMessage imbalance)
    {
        var isBuy = imbalance.Surplus > 0;
        var shares = Math.Min(imbalance.Shares + Math.Abs(imbalance.Surplus) - cross.Shares, Command.MaxQuantity);

        // It counted at the imbalance's price, and did not trade at the cross's, nor with any order that is
        // still displayed.
        var limit = PriceGrid.Ticks.AtOrBehind(Rank.Of(cross.Price, isBuy));
        if (imbalance.Price.IsInRange)
        {
            limit = Rank.Min(limit, PriceGrid.Ticks.AtOrBehind(Rank.Of(imbalance.Price, isBuy)));
        }

        if (stock.Book.Best(!isBuy) is { } opposite)
        {
            limit = Rank.Min(limit, PriceGrid.Ticks.Behind(Rank.Of(opposite.Price, isBuy)));
        }

        if (shares <= 0 || !limit.Price.IsInRange)
        {
            return;
        }

        var order = Command.New(
            default, "", default, isBuy ? Side.Buy : Side.Sell, OrderType.Limit, shares, limit.Price);
        WriteOrder(stock, cross.Auction, cross.Auction switch
        {
            AuctionKind.Open => order with { Type = OrderType.Loo },
            AuctionKind.Close => order with { Type = OrderType.Loc },
            _ => order with { TimeInForce = TimeInForce.Ioc },
        });
    }

    private void WriteOrder(Stock stock, AuctionKind auction, in Command order) =>
        rows.Write(stock, order with
        {
            Id = string.Create(CultureInfo.InvariantCulture, $"{auction.Word()}-{++written}"),
            Member = Member,
        });
}
