namespace AuctionEngine.Journal;

/// <summary>Reads what <see cref="EventEncoder"/> wrote, in this version or any before.</summary>
internal static class EventDecoder
{
    /// <summary>The kind of the stored event that starts with this byte.</summary>
    public static EventKind KindOf(byte first) => (EventKind)(first & ~FieldEncoder.HasGained);

    public static IExchangeEvent Read(ref ByteReader from)
    {
        var first = from.Byte();
        var kind = KindOf(first);
        var type = kind == EventKind.Trade ? EventType<Fill>.Instance : kind.Describe();
        var time = from.Time();
        var symbol = from.Name();

        var fields = new FieldDecoder(ref from, hasGained: (first & FieldEncoder.HasGained) != 0);
        var e = type.Read(time, symbol, ref fields);
        fields.End();
        return e;
    }
}
