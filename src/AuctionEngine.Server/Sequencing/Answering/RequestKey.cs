using System.IO.Hashing;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>What tells one request from another, with its hash. The caller's thread works that out, to spare the sequencer's.</summary>
internal readonly record struct RequestKey(string Caller, string RequestId)
{
    // Nobody can choose ids that collide.
    private static readonly long Salt = Random.Shared.NextInt64();

    [ThreadStatic]
    private static ByteWriter? scratch;

    public ulong Hash { get; } = RequestId.Length > 0 ? HashOf(Encode(Caller, RequestId)) : 0;

    /// <summary>A key's stored form, which is good until this thread makes another.</summary>
    public static ReadOnlySpan<byte> Encode(string caller, string requestId)
    {
        var bytes = scratch ??= new();
        bytes.Length = 0;
        bytes.Text(caller);
        bytes.Text(requestId);
        return bytes.Written;
    }

    public static ulong HashOf(ReadOnlySpan<byte> encoded) => XxHash3.HashToUInt64(encoded, Salt);

    public override int GetHashCode() => (int)Hash;
}
