using System.Globalization;
using System.Text;

namespace AuctionEngine.Protocols.Soup;

/// <summary>A Login Request. A blank session means the current one, and sequence 0 the newest message.</summary>
internal sealed record SoupLogin(string User, string Password, string Session, long Sequence);

/// <summary>The packets of SOUP 2.0: a type, a payload and a line feed.</summary>
internal static class SoupPackets
{
    public const int MaxLength = 1024;

    public static ReadOnlyMemory<byte> Heartbeat { get; } = "H\n"u8.ToArray();

    public static ReadOnlyMemory<byte> EndOfSession { get; } = "S\n"u8.ToArray();

    public static ReadOnlyMemory<byte> BadCredentials { get; } = "JA\n"u8.ToArray();

    public static ReadOnlyMemory<byte> NoSuchSession { get; } = "JS\n"u8.ToArray();

    /// <inheritdoc cref="Framing"/>
    public static int Frame(ReadOnlySpan<byte> bytes) => bytes[..Math.Min(bytes.Length, MaxLength)].IndexOf((byte)'\n') is var end and >= 0 ? end + 1
        : bytes.Length < MaxLength ? 0
        : throw new InvalidDataException($"a packet has no line feed in its first {MaxLength} bytes");

    public static byte[] Accepted(string session, long next) => Encoding.ASCII.GetBytes(FormattableString.Invariant($"A{session,10}{next,10}\n"));

    public static SoupLogin ReadLogin(ReadOnlySpan<byte> packet)
    {
        Require(packet, 38, "a Login Request");
        return new(Text(packet[1..7]), Text(packet[7..17]), Text(packet[17..27]), Text(packet[27..37]).Length == 0 ? 0 : Number(packet[27..37]));
    }

    /// <summary>Checks the length of a packet, line feed included.</summary>
    public static void Require(ReadOnlySpan<byte> packet, int length, string what)
    {
        if (packet.Length != length)
        {
            throw new InvalidDataException($"{what} has {length - 1} bytes before its line feed, not {packet.Length - 1}");
        }
    }

    public static string Text(ReadOnlySpan<byte> field) => Encoding.Latin1.GetString(field.Trim((byte)' '));

    public static long Number(ReadOnlySpan<byte> field) => !field.Contains((byte)0) && long.TryParse(field.Trim((byte)' '), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw new InvalidDataException($"'{Text(field)}' is not a number");
}
