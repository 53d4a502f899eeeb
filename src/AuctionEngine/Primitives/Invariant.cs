using System.Diagnostics.CodeAnalysis;

namespace AuctionEngine;

/// <summary>Checks what must be true of the engine itself, in release builds too. A failure halts its symbol.</summary>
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
