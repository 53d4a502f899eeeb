using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>A member's number and the hash of one of its ids, which can be worked out ahead of their use.</summary>
internal readonly record struct IdKey(int Member, ulong Hash)
{
    /// <summary>One for each eight bytes of the longest id.</summary>
    private const int WordSaltCount = 32;

    // They differ in each process, so that nobody can choose ids that collide. No result depends on them.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();
    private static readonly ulong OtherSalt = (ulong)Random.Shared.NextInt64();
    private static readonly ulong[] WordSalts = DrawWordSalts();

    /// <summary>That of a command with no id.</summary>
    public static IdKey None => new(NameTable.Unknown, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IdKey Of(ReadOnlySpan<byte> id, int member)
    {
        var word = id.Length is >= 4 and <= 8 ? ShortText.Word(id) : Fold(id);

        // It takes two products, since one leaves ids that count up in a pattern.
        var mixed = (word ^ Salt) * 0xBF58476D1CE4E5B9;
        var rest = OtherSalt + ((ulong)member << 16) + (ulong)id.Length;
        return new(member, (mixed ^ (mixed >> 32) ^ rest) * 0x9E3779B97F4A7C15);
    }

    /// <summary>Makes one word of an id of any other length. No product waits for another.</summary>
    private static ulong Fold(ReadOnlySpan<byte> id)
    {
        if (id.Length < 4)
        {
            return id.IsEmpty ? 0 : (ulong)(id[0] | (id[id.Length / 2] << 8) | (id[^1] << 16));
        }

        // The last word overlaps the one before as needed.
        var salts = WordSalts;
        var sum = ProductOfHalves(id[^8..], salts[0]);
        for (var index = 1; id.Length > 8; index++)
        {
            sum += ProductOfHalves(id, salts[index & (WordSaltCount - 1)]);
            id = id[8..];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ProductOfHalves(ReadOnlySpan<byte> bytes, ulong salt)
    {
        var word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) + salt;
        return (word >> 32) * (uint)word;
    }

    private static ulong[] DrawWordSalts()
    {
        var salts = new ulong[WordSaltCount];
        for (var index = 0; index < salts.Length; index++)
        {
            salts[index] = (ulong)Random.Shared.NextInt64();
        }

        return salts;
    }
}
