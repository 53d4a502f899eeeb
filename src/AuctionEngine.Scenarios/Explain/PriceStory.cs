using AuctionEngine.Pricing;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>Says why an auction got its price. Every figure is read from the engine's analysis.</summary>
internal static class PriceStory
{
    /// <summary>The table's rows on each side of the price, so that it all fits a terminal of 24 lines.</summary>
    private const int RowsEachSide = 3;

    public static string Result(AuctionAnalysis auction) => auction.Price is { } price ? $"{auction.Shares.Shares()} traded at {price}." : "No shares traded, so the auction has no price.";

    /// <summary>The price that the reader looks at: the auction's, or else where it was sought.</summary>
    public static Price Focus(AuctionAnalysis auction) => auction.Price ?? auction.IndicativePrice ?? auction.TieBreaker;

    public static IEnumerable<(string Label, string Text)> Reasons(AuctionAnalysis auction)
    {
        var range = auction.ReferenceRange;
        yield return ("Reference range", $"{range.Span()}, {Source(auction.ReferenceSource)}");
        yield return ("Tie breaker", range.Low == range.High ? $"{auction.TieBreaker}" : $"{auction.TieBreaker}, the middle of that range");
        yield return ("Collar", auction.Collar?.Span() ?? NoCollar(auction));
        if (auction.ShortSaleFloor is { } floor)
        {
            var asOf = auction.ReferenceSource == ReferenceSource.LastSaleAtHalt ? " as of the halt" : "";
            yield return ("Short sale floor", $"{floor}, one tick above the national best bid{asOf}");
        }

        yield return ("Decided by", Decision(auction));
        if (auction.Rule != PriceRule.Bats)
        {
            yield return ("Price rule", $"{auction.Rule}");
            foreach (var (index, step) in auction.Steps.Index())
            {
                yield return (FormattableString.Invariant($"Step {index + 1}"), StepStory.Of(step));
            }
        }

        if (auction.Price is { } price)
        {
            yield return ("Left over", LeftOver(auction, auction.Depth.First(row => row.Price == price)));
        }
    }

    public static Grid Depth(AuctionAnalysis auction)
    {
        var rows = Around(auction, RowsEachSide).Reverse().ToList();
        return new(
            ["Price", "Buy shares", "Sell shares", "Matched", ""],
            [.. rows.Select(row => new[] { $"{row.Price}", row.BuyShares.Grouped(), row.SellShares.Grouped(), row.MatchedShares.Grouped(), Remark(auction, row.Price) })])
        {
            WordColumns = [4],
            MarkedRow = rows.FindIndex(row => row.Price == auction.Price),
        };
    }

    /// <summary>The rows nearest the <see cref="Focus"/>, lowest first.</summary>
    public static IEnumerable<DepthRow> Around(AuctionAnalysis auction, int eachSide)
    {
        var (focus, count) = (Focus(auction), (2 * eachSide) + 1);
        var below = auction.Depth.Count(row => row.Price < focus);
        return auction.Depth.Skip(Math.Min(below - eachSide, auction.Depth.Count - count)).Take(count);
    }

    private static string NoCollar(AuctionAnalysis auction) => auction switch
    {
        { ReferenceSource: ReferenceSource.Given } => "none was given",
        { Auction: AuctionKind.Ipo } => "none: an IPO Auction has no collar",
        _ => "none: this rulebook gives a Halt Auction no collar",
    };

    private static string Source(ReferenceSource source) => source switch
    {
        ReferenceSource.OwnQuote => "this exchange's best displayed bid and offer",
        ReferenceSource.NationalQuote => "the national best bid and offer",
        ReferenceSource.OwnLastTrade => "the last sale: this exchange's latest trade",
        ReferenceSource.TapeLastTrade => "the last sale: today's last trade on the tape",
        ReferenceSource.PreviousClose => "the last sale: the previous close",
        ReferenceSource.LastSaleAtHalt => "the last sale as of the halt",
        ReferenceSource.IssuePrice => "the issue price",
        _ => "the reference price given",
    };

    private static string Decision(AuctionAnalysis auction)
    {
        var collared = auction.Collar is not null && auction.IndicativePrice is not null && auction.IndicativePrice != auction.Price;
        var (inside, without) = collared ? (" inside the collar", $" Without the collar the price would be {auction.IndicativePrice}.") : ("", "");
        var tied = $"Every price from {auction.MostShares?.Span()} matches the most shares{inside}";
        return auction.Decision switch
        {
            PriceDecision.NoMatch => WhyNoMatch(auction),
            PriceDecision.NoMatchInsideCollar => "The collar. No shares match at any price inside it.",
            PriceDecision.MostShares => $"The most shares. No other price{inside} matches as many.",
            PriceDecision.Step or PriceDecision.TieBreaker or PriceDecision.ClosestToTieBreaker when auction.Rule != PriceRule.Bats =>
                $"The step {auction.Steps[^1].Step.Word()}. {tied}, and the price rule chose among them.",
            PriceDecision.NoWorkingPrice =>
                "The tie breaker alone. Every order is a market order, so no other price was tried.",
            PriceDecision.TieBreaker => $"The tie breaker. {tied}, and the tie breaker is one of them.",
            PriceDecision.ClosestToTieBreaker => $"The tie breaker. {tied}, and {auction.Price} is the closest to it.",
            _ => "The tie breaker alone. No order entered for this auction has a limit, so no other price was tried.",
        } + without;
    }

    private static string WhyNoMatch(AuctionAnalysis auction) => (auction.Depth[0].BuyShares > 0, auction.Depth[^1].SellShares > 0) switch
    {
        (true, true) => "No match. Every buy is priced below every sell.",
        (true, false) => "No match. There is nothing to sell.",
        (false, true) => "No match. There is nothing to buy.",
        _ => "No match. No orders took part.",
    };

    private static string LeftOver(AuctionAnalysis auction, DepthRow row) =>
        row.BuyShares == row.SellShares ? "nothing: buys and sells balance at this price"
        : $"{Math.Abs(row.BuyShares - row.SellShares).Shares()} to {(row.BuyShares > row.SellShares ? "buy" : "sell")} at this price"
            + (auction.UnfilledMarketShares > 0 ? $", {auction.UnfilledMarketShares.Grouped()} of them in market orders" : "");

    private static string Remark(AuctionAnalysis auction, Price price) => string.Join(", ", new[]
    {
        price == auction.Price ? "auction price" : null,
        price == auction.TieBreaker ? "tie breaker" : null,
        auction.Collar?.Contains(price) == false ? "outside the collar" : null,
    }.OfType<string>());
}
