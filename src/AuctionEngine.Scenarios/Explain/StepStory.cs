using AuctionEngine.Pricing;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>Says what one step of a price rule looked for, and which prices it left.</summary>
internal static class StepStory
{
    private const int MostRangesListed = 6;

    public static string Of(StepResult result) => result.IsTaken
        ? $"{result.Step.Word()} ({Aim(result.Step)}) left {Prices(result.Prices)}"
        : $"{result.Step.Word()} ({Aim(result.Step)}) would have left no price, and was skipped";

    private static string Aim(PriceStep step) => step switch
    {
        PriceStep.EnteredPrices => "some order's price",
        PriceStep.BetterOrdersFilled => "every better order filled",
        PriceStep.LeastImbalance => "the fewest shares over",
        PriceStep.UnfilledLimit => "the price of an order on the side with shares over",
        PriceStep.MarketPressure => "highest with buys over, lowest with sells over",
        PriceStep.NearestReference => "the closest to the tie breaker",
        PriceStep.Midpoint => "half way from the lowest to the highest",
        _ => throw new ArgumentOutOfRangeException(nameof(step)),
    };

    private static string Prices(IReadOnlyList<PriceRange> ranges) => ranges.Count <= MostRangesListed
        ? string.Join(", ", ranges.Select(range => range.Span()))
        : $"some of the prices from {ranges[0].Low} to {ranges[^1].High}";
}
