using System.Text;

namespace AuctionEngine.Journal;

/// <summary>Gives the same string for the same bytes, so that reading a symbol or a member allocates nothing.</summary>
internal sealed class NameCache
{
    // Members can make names up, so the cache starts again rather than grow without end.
    private const int MaxNames = 1 << 20;

    private readonly Dictionary<byte[], string>.AlternateLookup<ReadOnlySpan<byte>> names =
        new Dictionary<byte[], string>(new Utf8Comparer()).GetAlternateLookup<ReadOnlySpan<byte>>();

    public string Find(ReadOnlySpan<byte> utf8)
    {
        if (!names.TryGetValue(utf8, out var name))
        {
            if (names.Dictionary.Count == MaxNames)
            {
                names.Dictionary.Clear();
            }

            names[utf8] = name = Encoding.UTF8.GetString(utf8);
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
