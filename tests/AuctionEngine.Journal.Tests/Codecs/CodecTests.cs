using System.Reflection;

namespace AuctionEngine.Journal.Tests;

/// <summary>Values are filled in by reflection, so a field that is added to a command or an event and not to its codec fails here.</summary>
public sealed class CodecTests
{
    private const int Rounds = 300;

    private readonly Random random = new(1);

    public static TheoryData<Type> StoredEvents =>
        [typeof(Fill), .. typeof(Exchange).Assembly.GetTypes().Where(type => type.IsValueType && type.IsAssignableTo(typeof(IExchangeEvent)) && type != typeof(Trade))];

    [Fact]
    public void Every_field_of_a_command_is_journaled()
    {
        var writer = new FrameWriter("1.2.3");
        writer.BeginEntries(77);
        var entries = Enumerable.Range(0, Rounds)
            .Select(_ => new JournalEntry((Command)Filled(typeof(Command)), Text(), Text(), random.Next(2) == 0 ? null : [1, 2], random.Next(2) == 0))
            .ToList();
        entries.ForEach(entry => writer.Add(entry));

        var reader = new FrameReader(writer.Payload.ToArray(), new());
        Assert.Equal(("1.2.3", 77ul), (reader.Version, reader.EventHash));
        foreach (var entry in entries)
        {
            var read = reader.Next();
            Assert.Equal(entry with { Attachment = null }, read with { Attachment = null });
            Assert.Equal(entry.Attachment, read.Attachment);
        }

        Assert.True(reader.AtEnd);
    }

    [Theory]
    [MemberData(nameof(StoredEvents))]
    public void Every_field_of_an_event_is_stored(Type type)
    {
        for (var round = 0; round < Rounds; round++)
        {
            var (e, bytes) = ((IExchangeEvent)Filled(type), new ByteWriter());
            if (e is Fill fill)
            {
                new EventEncoder(bytes).On(fill);
            }
            else
            {
                e.SendTo(new EventEncoder(bytes));
            }

            var reader = new ByteReader(bytes.Written.ToArray(), new());
            Assert.Equal(e, EventDecoder.Read(ref reader));
            Assert.True(reader.AtEnd);
        }
    }

    [Fact]
    public void A_run_keeps_its_settings()
    {
        var settings = new RunSettings("run", Rulebook.Bats2012 with { CollarPercent = 2.5m }, long.MinValue, new(2, 3), MarketTime.MaxValue);
        var writer = new FrameWriter("1.0.0");
        writer.BeginRun(settings);

        var read = new FrameReader(writer.Payload.ToArray(), new()).Settings!;
        Assert.Equal(settings.Rulebook, read.Rulebook);
        Assert.Equal(settings, read with { Rulebook = settings.Rulebook });
    }

    [Fact]
    public void A_command_of_a_later_version_is_refused_and_not_half_read()
    {
        byte[][] later = [[200, 0], [(byte)CommandAction.New, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x20]];
        Assert.All(later, bytes => Assert.Throws<InvalidDataException>(() =>
        {
            var reader = new ByteReader(bytes);
            CommandCodec.Read(ref reader, default);
        }));
    }

    private object Filled(Type type)
    {
        var (value, nullability) = (Activator.CreateInstance(type)!, new NullabilityInfoContext());
        foreach (var property in type.GetProperties().Where(property => property.CanWrite))
        {
            var absent = nullability.Create(property).ReadState == NullabilityState.Nullable && random.Next(2) == 0;
            property.SetValue(value, absent ? null : Any(Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType));
        }

        return value;
    }

    private object Any(Type type) => type.IsEnum ? Enum.GetValues(type).GetValue(random.Next(Enum.GetValues(type).Length))! : Activator.CreateInstance(type == typeof(string) ? typeof(char) : type) switch
    {
        char => Text(),
        OrderId => new OrderId(Text()),
        bool => random.Next(2) == 0,
        int => (int)Number(),
        long => Number(),
        Price => new Price(Number()),
        SplitRatio => new SplitRatio((int)Number(), (int)Number()),
        MarketTime => new MarketTime(Number()),
        TimeSpan => (object)new TimeSpan(Number()),
        _ => throw new NotSupportedException($"Teach this test, and the codec, about {type}."),
    };

    private long Number() => random.GetItems([0, 1, -1, 127, 128, long.MaxValue, long.MinValue, random.NextInt64()], 1)[0];

    private string Text() => random.GetItems(["", "ZVZZT", "b1", "Zoë 株式会社 🙂", new('x', 127), new('x', 128)], 1)[0];
}
