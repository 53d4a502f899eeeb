using AuctionEngine.Pricing;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>The pictures of an auction: its supply and demand, and its feed over time.</summary>
internal static class AuctionCharts
{
    private const int RowsEachSide = 15;

    /// <summary>Orders further from the price than this share of it are stub quotes, which would flatten the picture.</summary>
    private const double FarthestOrder = 0.3;

    public static IEnumerable<Block> Curves(AuctionAnalysis auction)
    {
        var focus = Dollars(PriceStory.Focus(auction));
        var near = Axis.Prices(PriceStory.Around(auction, RowsEachSide).Select(row => Dollars(row.Price)).Where(price => Math.Abs(price - focus) <= focus * FarthestOrder).Append(focus));
        if (auction.Collar is not { } collar)
        {
            return [Curves("Supply and demand", auction, near)];
        }

        var wide = Axis.Prices([Dollars(collar.Low), Dollars(collar.High), focus]);
        return 2 * (near.High - near.Low) > wide.High - wide.Low
            ? [Curves("Supply and demand", auction, wide)]
            : [Curves("Supply and demand near the price", auction, near), Curves("Supply and demand across the collar", auction, wide)];
    }

    public static IEnumerable<Block> OverTime(IReadOnlyList<AuctionUpdate> updates, AuctionAnalysis? auction)
    {
        if (updates.Count == 0)
        {
            return [];
        }

        var end = Seconds(auction?.Time ?? updates[^1].Time);
        var clock = Axis.Clock([Seconds(updates[0].Time), end]);
        Series Line(string name, Func<AuctionUpdate, double?> figure) => new(name, [.. updates.Select(update => (Seconds(update.Time), figure(update))), (clock.High, figure(updates[^1]))]);

        Series[] prices = [Line("Indicative price", update => (double?)update.IndicativePrice?.Dollars), Line("Reference price", update => Dollars(update.ReferencePrice))];
        Series[] shares =
        [
            Line("Imbalance (buy above zero, sell below)", update => update.ImbalanceSide == Side.Buy ? update.ImbalanceShares : -update.ImbalanceShares),
            Line("Paired shares", update => update.PairedShares),
        ];
        return
        [
            new LineChart("Prices on the feed", clock, Axis.Prices(Heights(prices).Concat(auction?.Price is { } last ? [Dollars(last)] : [])), prices)
            {
                Spot = auction?.Price is { } price ? ($"Auction price {price}", end, Dollars(price)) : null,
            },
            new LineChart("Shares on the feed", clock, Axis.Amounts(Heights(shares)), shares),
        ];
    }

    private static LineChart Curves(string title, AuctionAnalysis auction, Axis prices)
    {
        var rows = auction.Depth.Where(row => Dollars(row.Price) >= prices.Low && Dollars(row.Price) <= prices.High).ToList();
        var buysAbove = auction.Depth.Where(row => Dollars(row.Price) > prices.High).Select(row => row.BuyShares).FirstOrDefault(auction.MarketBuyShares);
        var sellsBelow = auction.Depth.Where(row => Dollars(row.Price) < prices.Low).Select(row => row.SellShares).LastOrDefault(auction.MarketSellShares);
        List<(double X, double? Y)> demand = [.. rows.Select(row => (Dollars(row.Price), (double?)row.BuyShares)), (prices.High, buysAbove)];
        List<(double X, double? Y)> supply = [(prices.Low, sellsBelow), .. rows.Select(row => (Dollars(row.Price), (double?)row.SellShares))];
        Series[] curves =
        [
            new("Buy shares at or above the price", [(prices.Low, demand[0].Y), .. demand]) { StepsEarly = true },
            new("Sell shares at or below it", [.. supply, (prices.High, supply[^1].Y)]),
        ];
        return new(title, prices, Axis.Amounts(Heights(curves)), curves)
        {
            Band = auction.Collar is { } collar ? ($"Collar {collar.Span()}", Dollars(collar.Low), Dollars(collar.High)) : null,
            Spot = auction.Price is { } price ? ($"{auction.Shares.Grouped()} at {price}", Dollars(price), auction.Shares) : null,
        };
    }

    private static IEnumerable<double> Heights(Series[] lines) => lines.SelectMany(line => line.Points).Select(point => point.Y).OfType<double>();

    private static double Dollars(Price price) => (double)price.Dollars;

    private static double Seconds(MarketTime time) => time.TimeOfDay.ToTimeSpan().TotalSeconds;
}
