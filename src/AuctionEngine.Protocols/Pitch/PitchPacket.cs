using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Pitch;

/// <summary>A Sequenced Unit Header and the messages behind it.</summary>
internal readonly struct PitchPacket
{
    public const int HeaderLength = 8;

    /// <summary>What is left of an MTU of 1,500 after the IP and UDP headers.</summary>
    public const int MaxLength = 1472;

    /// <summary>The only unit that we send.</summary>
    public const byte OurUnit = 1;

    private readonly ReadOnlyMemory<byte> bytes;

    /// <summary>Checks that the bytes are one whole packet. If not, it is an <see cref="InvalidDataException"/>.</summary>
    public PitchPacket(ReadOnlyMemory<byte> bytes)
    {
        this.bytes = bytes;
        var span = bytes.Span;
        if (span.Length < HeaderLength || ReadUInt16LittleEndian(span) != span.Length)
        {
            throw new InvalidDataException($"a packet of {span.Length} bytes does not begin with a header that gives that length");
        }

        var at = HeaderLength;
        for (var left = Count; left > 0; left--, at += span[at])
        {
            if (at == span.Length
                || span[at] < 2
                || at + span[at] > span.Length
                || span[at] < PitchLayout.Of((PitchType)span[at + 1])?.LeastLength)
            {
                throw new InvalidDataException($"message {Count - left + 1} of a packet's {Count} is cut short");
            }
        }

        if (at != span.Length)
        {
            throw new InvalidDataException($"a packet has {span.Length - at} bytes after its last message");
        }
    }

    /// <summary>How many messages it has. A heartbeat has none.</summary>
    public int Count => bytes.Span[2];

    public byte Unit => bytes.Span[3];

    /// <summary>The number of its first message, or 0 if it is unsequenced.</summary>
    public uint Sequence => SequenceOf(bytes.Span);

    public IEnumerable<PitchMessage> Messages => Split(bytes[HeaderLength..]);

    public static uint SequenceOf(ReadOnlySpan<byte> packet) => ReadUInt32LittleEndian(packet[4..]);

    /// <summary>The number that comes so many messages after another. Numbers wrap to 1.</summary>
    public static uint After(uint sequence, long count) => (uint)(((sequence - 1L + count) % uint.MaxValue) + 1);

    /// <inheritdoc cref="Framing"/>
    public static int Frame(ReadOnlySpan<byte> bytes) => bytes.Length < 2 ? 0 : ReadUInt16LittleEndian(bytes) switch
    {
        < HeaderLength or > MaxLength => throw new InvalidDataException($"a header gives a length of {ReadUInt16LittleEndian(bytes)}, and a packet has {HeaderLength} to {MaxLength} bytes"),
        var length => length <= bytes.Length ? length : 0,
    };

    public static void WriteHeader(Span<byte> packet, int count, byte unit, uint sequence) =>
        WriteUInt64LittleEndian(packet, (uint)packet.Length | ((ulong)(uint)count << 16) | ((ulong)unit << 24) | ((ulong)sequence << 32));

    public static byte[] Heartbeat(byte unit, uint next)
    {
        var packet = new byte[HeaderLength];
        WriteHeader(packet, 0, unit, next);
        return packet;
    }

    private static IEnumerable<PitchMessage> Split(ReadOnlyMemory<byte> rest)
    {
        for (; !rest.IsEmpty; rest = rest[rest.Span[0]..])
        {
            yield return new(rest[..rest.Span[0]]);
        }
    }
}
