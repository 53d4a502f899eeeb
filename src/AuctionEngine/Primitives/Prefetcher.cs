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

    /// <summary>The same for a value of several cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchWhole<T>(ref readonly T value)
    {
        const int CacheLine = 64;
        for (var offset = 0; offset < Unsafe.SizeOf<T>(); offset += CacheLine)
        {
            Prefetch(in Unsafe.AddByteOffset(ref Unsafe.AsRef(in value), offset));
        }
    }
}
