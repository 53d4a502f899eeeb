using System.Text;

namespace AuctionEngine.Journal;

/// <summary>Gives the same string for the same bytes, so that reading a symbol or a member allocates nothing.</summary>
internal sealed class NameCache
{
    // Members can make names up, so the cache starts again rather than grow without end.
    private const int MaxNames = 1 << 20;
    private const int MaxRecent = 1 << 16;

    private readonly Dictionary<byte[], string>.AlternateLookup<ReadOnlySpan<byte>> names =
        new Dictionary<byte[], string>(new Utf8Comparer()).GetAlternateLookup<ReadOnlySpan<byte>>();

    // Most names fit a word, which is quicker to hash and compare. The table grows with the names, so that few share a place.
    private (ulong Word, string? Name)[] recent = new (ulong, string?)[16];

    public string Find(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length >= sizeof(ulong))
        {
            return Look(utf8);
        }

        var word = 1UL;
        foreach (var next in utf8)
        {
            word = (word << 8) | next;
        }

        ref var seen = ref recent[(int)((word * 0x9E37_79B9_7F4A_7C15) >> 40) & (recent.Length - 1)];
        return seen.Word == word ? seen.Name! : (seen = (word, Look(utf8))).Name!;
    }

    private string Look(ReadOnlySpan<byte> utf8)
    {
        if (!names.TryGetValue(utf8, out var name))
        {
            if (names.Dictionary.Count == MaxNames)
            {
                names.Dictionary.Clear();
            }

            names[utf8] = name = Encoding.UTF8.GetString(utf8);
            recent = recent.Length < Math.Min(MaxRecent, 8 * names.Dictionary.Count) ? new (ulong, string?)[2 * recent.Length] : recent;
        }

        return name;
    }

    private sealed class Utf8Comparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(ReadOnlySpan<byte> alternate)
        {
            var hash = new HashCode();
            hash.AddBytes(alternate);
            return hash.ToHashCode();
        }

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}
