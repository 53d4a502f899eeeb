using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>
/// The stored forms of the values that every part of a snapshot has. <see cref="SnapshotWriter"/> describes them.
/// </summary>
internal static class StoredValues
{
    public static void WritePrice(this BinaryWriter writer, Price? price) => writer.Write(price?.Units ?? 0);

    public static Price ReadPrice(this BinaryReader reader) => new(reader.ReadInt64());

    public static Price? ReadOptionalPrice(this BinaryReader reader) =>
        reader.ReadPrice() is { Units: not 0 } price ? (Price?)price : null;

    public static void WriteTime(this BinaryWriter writer, MarketTime? time) =>
        writer.Write(time?.UnixNanoseconds ?? 0);

    public static MarketTime ReadTime(this BinaryReader reader) => new(reader.ReadInt64());

    public static MarketTime? ReadOptionalTime(this BinaryReader reader) =>
        reader.ReadTime() is { UnixNanoseconds: not 0 } time ? time : null;

    public static string? ReadOptionalText(this BinaryReader reader) =>
        reader.ReadString() is { Length: > 0 } text ? text : null;

    public static void WriteTape(this BinaryWriter writer, TapeTrade? tape)
    {
        writer.WritePrice(tape?.Price);
        writer.Write(tape?.NextTradeId ?? 0);
    }

    public static TapeTrade? ReadTape(this BinaryReader reader)
    {
        var tape = new TapeTrade(reader.ReadPrice(), reader.ReadInt64());
        return tape == default ? null : tape;
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    /// <summary>Reads a list's count, and then each of its items.</summary>
    public static void Repeat(this BinaryReader reader, Action read)
    {
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            read();
        }
    }
}
