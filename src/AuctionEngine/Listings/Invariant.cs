using System.Diagnostics.CodeAnalysis;

namespace AuctionEngine.Listings;

/// <summary>Checks what must be true of the engine itself, in release builds too. See <see cref="Faults"/> for what a failure does.</summary>
internal static class Invariant
{
    public static void Check([DoesNotReturnIf(false)] bool holds, string failure)
    {
        if (!holds)
        {
            Fail(failure);
        }
    }

    [DoesNotReturn]
    private static void Fail(string failure) => throw new InvalidOperationException(failure);
}
