using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>A member's number and the hash of one of its ids, which can be worked out ahead of their use.</summary>
internal readonly record struct IdKey(int Member, ulong Hash)
{
    // They differ in each process, so that nobody can choose ids that collide. No result depends on them.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();
    private static readonly ulong OtherSalt = (ulong)Random.Shared.NextInt64();

    /// <summary>That of a command with no id.</summary>
    public static IdKey None => new(NameTable.Unknown, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IdKey Of(ReadOnlySpan<byte> id, int member)
    {
        var state = OtherSalt + ((ulong)member << 16) + (ulong)id.Length;
        return new(member, id.Length is >= 4 and <= 8 ? Finish(ShortText.Word(id), state) : OfOtherLength(id, state));
    }

    private static ulong OfOtherLength(ReadOnlySpan<byte> id, ulong state)
    {
        if (id.Length < 4)
        {
            var word = id.IsEmpty ? 0 : id[0] | (id[id.Length / 2] << 8) | (id[^1] << 16);
            return Finish((ulong)word, state);
        }

        var rest = id;
        while (rest.Length > 16)
        {
            state = Mix(WordAt(rest), state ^ WordAt(rest[8..]));
            rest = rest[16..];
        }

        var tail = id[^Math.Min(16, id.Length)..];
        return Finish(Mix(WordAt(tail), state ^ WordAt(tail[^8..])), state);
    }

    private static ulong WordAt(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt64LittleEndian(bytes);

    /// <summary>It takes two products, since one leaves ids that count up in a pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Finish(ulong word, ulong state)
    {
        var mixed = (word ^ Salt) * 0xBF58476D1CE4E5B9;
        return (mixed ^ (mixed >> 32) ^ state) * 0x9E3779B97F4A7C15;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong word, ulong state) => Math.BigMul(word ^ Salt, state, out var low) ^ low;
}
