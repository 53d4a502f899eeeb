using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace AuctionEngine;

/// <summary>
/// Asks for memory before it is needed, where the processor cannot guess: an auction fills orders by price, which
/// is at random in memory.
/// </summary>
internal static class Prefetcher
{
    /// <summary>
    /// Starts to load a value. It is only a hint: nothing is read through the pointer, and other processors go
    /// without.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref readonly T value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(in value));
        }
    }
}
