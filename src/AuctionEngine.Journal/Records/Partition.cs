namespace AuctionEngine.Journal;

/// <summary>One of several shares of the symbols, numbered from 1.</summary>
internal readonly record struct Partition(int Number, int Count)
{
    public static Partition Whole => new(1, 1);

    public override string ToString() => FormattableString.Invariant($"{Number}/{Count}");
}
