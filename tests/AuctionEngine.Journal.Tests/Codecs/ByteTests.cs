using System.Text;

namespace AuctionEngine.Journal.Tests;

/// <summary>The stored forms of numbers and text are those of <see cref="BinaryWriter"/>, which is the reference here.</summary>
public sealed class ByteTests
{
    public static TheoryData<string> Texts => ["", "A", "ZVZZT", "1234567", "12345678", new('x', 127), new('x', 128), "é", "a\0", new('€', 300), "\U0001F600"];

    [Fact]
    public void A_number_of_any_length_has_seven_bits_a_byte()
    {
        var random = new Random(1);
        foreach (var number in Enumerable.Range(0, 64).SelectMany(bit => new[] { (1L << bit) - 1, 1L << bit, random.NextInt64() >> bit }))
        {
            var (expected, bytes) = (Reference(to => to.Write7BitEncodedInt64(number)), new ByteWriter());
            bytes.Number(number);

            Assert.Equal(expected, bytes.Written);
            foreach (var array in (byte[][])[expected, [.. expected, .. new byte[8]], [.. expected, .. Enumerable.Repeat(byte.MaxValue, 8)]])
            {
                var whole = new ByteReader(new(array, 0, expected.Length));
                Assert.Equal((number, true), (whole.Number(), whole.AtEnd));
                Assert.Throws<InvalidDataException>(() => new ByteReader(new(array, 0, expected.Length - 1)).Number());
            }
        }
    }

    [Theory]
    [MemberData(nameof(Texts))]
    public void Text_is_its_length_and_its_UTF8_wherever_the_buffer_ends(string text)
    {
        var expected = Reference(to => to.Write(text));
        for (var before = 0; before < 300; before++)
        {
            var bytes = new ByteWriter();
            bytes.Raw(new byte[before]);
            bytes.Text(text);
            bytes.Bytes(Encoding.UTF8.GetBytes(text));

            Assert.Equal([.. expected, .. expected], bytes.Written[before..].ToArray());
        }

        Assert.Equal((text, text), (new ByteReader(expected).Text(), new ByteReader(expected, new()).Name()));
    }

    [Fact]
    public void Each_name_is_one_string_however_many_there_are()
    {
        var cache = new NameCache();
        string[] names = ["", "\0", "\0\0", "\u0001", .. Enumerable.Range(0, 20_000).SelectMany(number => new[] { $"{number}", $"{number:D7}", $"{number:D8}" })];

        var first = Array.ConvertAll(names, name => cache.Find(Encoding.UTF8.GetBytes(name)));

        Assert.Equal(names, first);
        Assert.All(first, name => Assert.Same(name, cache.Find(Encoding.UTF8.GetBytes(name))));
    }

    private static byte[] Reference(Action<BinaryWriter> write)
    {
        var stream = new MemoryStream();
        write(new(stream));
        return stream.ToArray();
    }
}
