using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Importing;

/// <summary>ITCH as Nasdaq stores a day of it: each message after its length, in two bytes.</summary>
internal sealed class ItchFileReader : VenueReader
{
    private const int Prefix = sizeof(ushort);

    private readonly string name;
    private readonly ByteReader input;
    private readonly ItchDecoder decoder;
    private long number = 1;

    public ItchFileReader(ImportContext context, VenueFile file)
        : base(context)
    {
        name = file.Name;
        input = new(file.Stream);
        decoder = new(context, Ready) { Day = new(context.DateOf(file)) };
    }

    protected override string Place => $"{name}, message {number}";

    public static bool Knows(ReadOnlySpan<byte> head) =>
        head is [0, var length, var type, ..] && ItchDecoder.IsKnown(type, length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool ReadMore()
    {
        if (!input.Has(1))
        {
            return false;
        }

        input.Peek(Prefix + ReadUInt16BigEndian(input.Peek(Prefix)));
        var rest = input.Buffered;
        while (rest.Length >= Prefix && Prefix + ReadUInt16BigEndian(rest) is var end && end <= rest.Length)
        {
            // An empty message marks the end of a session.
            if (end > Prefix)
            {
                decoder.Decode(rest[Prefix..end]);
                number++;
            }

            rest = rest[end..];
        }

        input.Take(input.Buffered.Length - rest.Length);
        return true;
    }
}
