using static AuctionEngine.PriceStep;

namespace AuctionEngine;

/// <summary>How an auction chooses among the prices that match the most shares.</summary>
/// <remarks>A venue's name stands for its way of choosing a price, and for none of its other rules.</remarks>
/// <example><code>PriceRule.Of(PriceStep.LeastImbalance, PriceStep.UnfilledLimit, PriceStep.NearestReference)</code></example>
public sealed record PriceRule
{
    private const int MostSteps = 16;

    private PriceRule(PriceStep[] steps) => Steps = new ValueList<PriceStep>(steps);

    /// <summary>The price closest to the tie breaker, as in BATS Rule 11.23. It is the default.</summary>
    public static PriceRule Bats { get; } = new([NearestReference]);

    /// <summary>The least imbalance, and then the closest to the tie breaker.</summary>
    public static PriceRule Cboe { get; } = new([LeastImbalance, NearestReference]);

    /// <summary>The least imbalance, then a price at which an order is left unfilled, and then the closest.</summary>
    public static PriceRule Nasdaq { get; } = new([LeastImbalance, UnfilledLimit, NearestReference]);

    /// <summary>A price that fills every better order, and then the closest.</summary>
    public static PriceRule Iex { get; } = new([BetterOrdersFilled, NearestReference]);

    /// <summary>
    /// Among entered prices, the least imbalance, then the side of the surplus, and then the closest.
    /// </summary>
    public static PriceRule Xetra { get; } = new([EnteredPrices, LeastImbalance, MarketPressure, NearestReference]);

    /// <summary>
    /// Among entered prices, those that fill every better order, then the least imbalance, and then their midpoint.
    /// </summary>
    public static PriceRule Shanghai { get; } = new([EnteredPrices, BetterOrdersFilled, LeastImbalance, Midpoint]);

    /// <summary>A price that fills every better order, then the least imbalance, and then the closest.</summary>
    public static PriceRule Shenzhen { get; } = new([BetterOrdersFilled, LeastImbalance, NearestReference]);

    /// <summary>The steps, in order.</summary>
    public IReadOnlyList<PriceStep> Steps { get; }

    internal static IReadOnlyList<(string Name, PriceRule Rule)> Named =>
    [
        ("bats", Bats), ("cboe", Cboe), ("nasdaq", Nasdaq), ("iex", Iex), ("xetra", Xetra), ("shanghai", Shanghai),
        ("shenzhen", Shenzhen),
    ];

    /// <summary>Makes a rule of steps.</summary>
    /// <exception cref="ArgumentException">A last step is missing, or is not at the end.</exception>
    public static PriceRule Of(params PriceStep[] steps)
    {
        ArgumentNullException.ThrowIfNull(steps);
        return FaultOf(steps) is { } fault ? throw new ArgumentException(fault, nameof(steps)) : new([.. steps]);
    }

    /// <summary>
    /// Reads a name such as <c>xetra</c>, or steps with commas between, such as <c>least_imbalance,midpoint</c>.
    /// </summary>
    /// <exception cref="FormatException">It is neither, and the message says why.</exception>
    public static PriceRule Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var words = text.ToLowerInvariant().Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (Named.FirstOrDefault(named => words is [var word] && word == named.Name).Rule is { } rule)
        {
            return rule;
        }

        var steps = Array.ConvertAll(words, StepOf);
        return FaultOf(steps) is { } fault ? throw new FormatException(fault) : new(steps);
    }

    /// <summary>The rule's name, or else its steps, as <see cref="Parse"/> reads them.</summary>
    public override string ToString() =>
        Named.FirstOrDefault(named => named.Rule == this).Name ?? string.Join(',', Steps.Select(step => step.Word()));

    private static PriceStep StepOf(string word)
    {
        if (Vocabulary.TryParse(word, out PriceStep step))
        {
            return step;
        }

        var names = Named.Select(named => named.Name).ToList();
        var steps = Vocabulary.Words<PriceStep>();
        var hint = names.Contains(word) ? "" : Spelling.Hint(word, [.. names, .. steps]);
        throw new FormatException(
            $"'{word}' is not a step of a price rule.{hint} Give one of {string.Join(", ", names)} alone, "
            + $"or steps from {string.Join(", ", steps)}.");
    }

    private static string? FaultOf(PriceStep[] steps)
    {
        if (steps.Length > MostSteps || !Array.TrueForAll(steps, Enum.IsDefined))
        {
            return $"A price rule has at most {MostSteps} steps, each one that the exchange knows.";
        }

        var endsOnce = steps.Length > 0
            && Array.FindIndex(steps, step => step is NearestReference or Midpoint) == steps.Length - 1;
        return endsOnce ? null : "A price rule ends in nearest_reference or midpoint, and has neither before its end.";
    }
}
