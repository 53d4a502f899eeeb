using System.Numerics;

namespace AuctionEngine.Books;

/// <summary>What an <see cref="OrderSieve"/> asks of each order.</summary>
internal interface IOrderTest
{
    bool Passes(in Order order);
}

/// <summary>Picks the orders that pass a test.</summary>
/// <remarks>
/// Which orders pass is as good as random, and a branch that the processor guesses wrong costs more than the rest of
/// an order's part in an auction. So the answers are gathered as the bits of a word, with no branch.
/// </remarks>
internal sealed class OrderSieve
{
    private const int WordBits = 64;

    /// <summary>So few orders are still in the processor's cache when the caller comes to them.</summary>
    private const int SlotsAtOnce = 512;

    private readonly int[] picked = new int[SlotsAtOnce];

    /// <summary>
    /// Takes some slots off the front of a row, and gives those that pass, in their order. The span is good until the
    /// next call.
    /// </summary>
    public ReadOnlySpan<int> PickNext<TTest>(TTest test, scoped ref ReadOnlySpan<int> row, OrderPool pool)
        where TTest : struct, IOrderTest
    {
        var slots = row[..Math.Min(SlotsAtOnce, row.Length)];
        row = row[slots.Length..];

        var orders = pool.Slots;
        var found = picked.AsSpan();
        var count = 0;
        for (var start = 0; start < slots.Length; start += WordBits)
        {
            var some = slots.Slice(start, Math.Min(WordBits, slots.Length - start));
            var passed = 0UL;
            for (var index = 0; index < some.Length; index++)
            {
                passed |= (test.Passes(orders[some[index]]) ? 1UL : 0UL) << index;
            }

            for (; passed != 0; passed &= passed - 1)
            {
                found[count++] = some[BitOperations.TrailingZeroCount(passed)];
            }
        }

        return found[..count];
    }
}
