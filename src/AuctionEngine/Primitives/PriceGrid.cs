using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>The prices that can be quoted: a small step below a threshold, and a large one from there up.</summary>
internal readonly struct PriceGrid(long threshold, long smallStep, long largeStep)
{
    /// <summary>A stock's ticks (rule 1.1).</summary>
    public static readonly PriceGrid Ticks = new(
        threshold: Price.UnitsPerDollar, smallStep: 1, largeStep: Price.UnitsPerCent);

    /// <summary>One tick for all prices.</summary>
    public static PriceGrid Of(Price tick) => new(threshold: 0, tick.Units, tick.Units);

    /// <summary>The step nearest to an exact number of $0.0001, halves up, within the prices of rule 1.1.</summary>
    public Price Nearest(decimal units)
    {
        units = Math.Clamp(units, Price.MinValue.Units, Price.MaxValue.Units);
        var step = StepAt((long)units);
        return PriceRange.All.Clamp(new((long)Math.Floor((units / step) + 0.5m) * step));
    }

    public Price AtOrBelow(Price price) => new(price.Units - (price.Units % StepAt(price.Units)));

    public Price AtOrAbove(Price price) => Contains(price) ? price : Above(price);

    public Price Above(Price price) => new(AtOrBelow(price).Units + StepAt(price.Units));

    public Price Below(Price price) => AtOrBelow(new Price(price.Units - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Price price) =>
        price.Units < threshold ? price.Units % smallStep == 0 : price.Units % largeStep == 0;

    /// <summary>One step less aggressive. At either end of the grid, its price is out of range.</summary>
    public Rank Behind(Rank rank) =>
        rank.Value > 0 ? Rank.Of(Below(rank.Price), true) : Rank.Of(Above(rank.Price), false);

    public Rank AtOrBehind(Rank rank) => Contains(rank.Price) ? rank : Behind(rank);

    private long StepAt(long units) => units < threshold ? smallStep : largeStep;
}
