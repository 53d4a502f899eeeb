using System.Globalization;

namespace AuctionEngine.Protocols.Fix;

/// <summary>Finds whole, sound messages in a stream. QuickFIX/n's own parser would hold any amount of garbage while it looks for one.</summary>
internal static class FixFraming
{
    public const int MaxBodyLength = 8192;

    private const byte Separator = 1;
    private const int MostLengthDigits = 9;
    private const int TrailerLength = 7;

    private static ReadOnlySpan<byte> Start => "8=FIX.4.2\u00019="u8;

    /// <inheritdoc cref="Framing"/>
    public static int Frame(ReadOnlySpan<byte> bytes)
    {
        if (!Start.StartsWith(bytes[..Math.Min(bytes.Length, Start.Length)]))
        {
            throw new InvalidDataException("a message does not begin with 8=FIX.4.2 and a BodyLength");
        }

        var (at, bodyLength) = (Start.Length, 0);
        for (; at < bytes.Length && (bytes[at] != Separator || at == Start.Length); at++)
        {
            bodyLength = (10 * bodyLength) + bytes[at] - '0';
            if (!char.IsAsciiDigit((char)bytes[at]) || bodyLength > MaxBodyLength || at == Start.Length + MostLengthDigits)
            {
                throw new InvalidDataException($"a message's BodyLength is not a number up to {MaxBodyLength}");
            }
        }

        var end = at + 1 + bodyLength;
        if (bytes.Length < end + TrailerLength)
        {
            return 0;
        }

        if (!bytes[(end - 1)..].StartsWith("\u000110="u8) || bytes[end + TrailerLength - 1] != Separator)
        {
            throw new InvalidDataException("a message does not end with a CheckSum where its BodyLength says");
        }

        return int.TryParse(bytes.Slice(end + 3, 3), NumberStyles.None, CultureInfo.InvariantCulture, out var given) && given == CheckSum(bytes[..end])
            ? end + TrailerLength
            : throw new InvalidDataException($"a message has a wrong CheckSum: it should be {CheckSum(bytes[..end]):D3}");
    }

    /// <summary>Whether a whole message is of the session level.</summary>
    public static bool IsAdmin(ReadOnlySpan<byte> message) =>
        message[(message.IndexOf("\u000135="u8) + 4)..] is [(>= (byte)'0' and <= (byte)'5') or (byte)'A', Separator, ..];

    private static int CheckSum(ReadOnlySpan<byte> bytes)
    {
        var sum = 0;
        foreach (var each in bytes)
        {
            sum += each;
        }

        return sum % 256;
    }
}
