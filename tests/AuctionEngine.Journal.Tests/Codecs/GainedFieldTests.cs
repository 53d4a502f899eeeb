namespace AuctionEngine.Journal.Tests;

/// <summary>
/// A stored event can gain fields, and no hash depends on what its writer did not know or on our wording.
/// </summary>
public sealed class GainedFieldTests
{
    private const int Later = Edition.Current + 1;

    private static readonly EngineFault Fault = new() { Symbol = "ZVZZT", Message = "It failed." };
    private static readonly LaterFault Plain = new() { Symbol = "ZVZZT", Message = "It failed." };

    [Fact]
    public void An_event_whose_new_fields_are_absent_is_stored_as_before() =>
        Assert.Equal(Stored(Fault), Stored(Plain));

    [Theory]
    [InlineData(null, null)]
    [InlineData(7L, null)]
    [InlineData(null, "")]
    [InlineData(0L, "note")]
    public void Gained_fields_are_read_back_and_end_where_the_next_event_starts(long? line, string? note)
    {
        var e = Plain with { Line = line, Note = note };
        var bytes = new ByteReader((byte[])[.. Stored(e), 1]);
        var hasGained = (bytes.Byte() & FieldEncoder.HasGained) != 0;
        var time = bytes.Time();
        var symbol = bytes.Name();
        var fields = new FieldDecoder(ref bytes, hasGained);

        Assert.Equal(e, EventType<LaterFault>.Instance.Read(time, symbol, ref fields));
        fields.End();
        Assert.Equal(1, bytes.Byte());
        Assert.True(bytes.AtEnd);
    }

    [Fact]
    public void A_field_of_a_later_version_is_refused_and_not_misread() => Assert.Throws<InvalidDataException>(() =>
    {
        var bytes = new ByteReader(Stored(Plain with { Line = 7 }));
        EventDecoder.Read(ref bytes);
    });

    [Fact]
    public void A_frames_hash_covers_the_fields_of_its_edition_and_none_after()
    {
        Assert.Equal(Hash(Fault, Edition.Current), Hash(Plain with { Line = 7 }, Edition.Current));
        Assert.Equal(Hash(Fault, Later), Hash(Plain, Later));
        Assert.NotEqual(Hash(Plain, Later), Hash(Plain with { Line = 7 }, Later));
    }

    [Fact]
    public void Only_release_1s_hash_covers_wording()
    {
        var reworded = Fault with { Message = "It broke." };
        Assert.Equal(Hash(Fault, Edition.Current), Hash(reworded, Edition.Current));
        Assert.NotEqual(Hash(Fault, Edition.Current), Hash(Fault with { Symbol = "ZWZZT" }, Edition.Current));
        Assert.NotEqual(Hash(Fault, Edition.First), Hash(reworded, Edition.First));
    }

    [Theory]
    [InlineData(Edition.First)]
    [InlineData(Edition.Current)]
    public void What_is_published_keeps_its_wording(int edition) =>
        Assert.Equal(Stored(Fault), new EventHash { FrameEdition = edition }.Add(Fault).ToArray());

    private static byte[] Stored<T>(T e)
        where T : struct, IEvent<T>
    {
        var bytes = new ByteWriter();
        FieldEncoder.ToStore(bytes).Write(e);
        return bytes.Written.ToArray();
    }

    private static ulong Hash<T>(T e, int edition)
        where T : struct, IEvent<T>
    {
        var hash = new EventHash { FrameEdition = edition };
        hash.Add(e);
        hash.EndBlock();
        return hash.Value;
    }

    /// <summary>An <see cref="EngineFault"/> as a later edition might have it.</summary>
    private readonly record struct LaterFault(MarketTime Time, string Symbol, string Message, long? Line, string? Note)
        : IEvent<LaterFault>
    {
        public static Audience Audience => Audience.Desk;

        public EventKind Kind => EventKind.Fault;

        public static LaterFault Visit<TVisitor>(in LaterFault e, ref TVisitor fields)
            where TVisitor : IFieldVisitor, allows ref struct => new()
            {
                Message = fields.Wording(EventField.Message, e.Message),
                Line = fields.Number(EventField.Line, e.Line, since: Later),
                Note = fields.Text(EventField.Note, e.Note, since: Later),
            };

        public void SendTo(EventSink sink) => throw new NotSupportedException();
    }
}
