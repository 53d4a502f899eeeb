namespace AuctionEngine.TestSupport;

/// <summary>Seeded choices.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);

    public bool Chance(int percent) => random.Next(100) < percent;

    /// <summary>A number from one to another, both included.</summary>
    public int Between(int low, int high) => random.Next(low, high + 1);

    public T Pick<T>(params ReadOnlySpan<T> choices) => choices[random.Next(choices.Length)];

    /// <summary>One of the last few items.</summary>
    public T Recent<T>(List<T> items, int count) => items[^Between(1, Math.Min(count, items.Count))];

    /// <summary>
    /// A bag to pick from, in which each choice is by chance absent, as frequent as its weight, or
    /// much more so. Days then differ in kind.
    /// </summary>
    public T[] Bag<T>(params (int Weight, T Choice)[] choices) =>
        [choices[0].Choice, .. choices.SelectMany(entry => Enumerable.Repeat(entry.Choice, entry.Weight * Pick(0, 1, 1, 1, 3)))];
}
