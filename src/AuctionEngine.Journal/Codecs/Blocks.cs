namespace AuctionEngine.Journal;

/// <summary>Bytes in a snapshot, after their length.</summary>
internal static class Blocks
{
    public static void WriteBlock(this BinaryWriter to, ReadOnlySpan<byte> bytes)
    {
        to.Write(bytes.Length);
        to.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader from)
    {
        var bytes = new byte[from.ReadInt32()];
        from.ReadExactly(bytes);
        return bytes;
    }
}
