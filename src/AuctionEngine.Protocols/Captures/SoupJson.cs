using AuctionEngine.Protocols.Pitch;
using static AuctionEngine.Protocols.Soup.SoupPackets;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Prints SOUP packets of either direction, and the Auction Feed messages in them.</summary>
internal sealed class SoupJson(JsonLines lines)
{
    private const int NumbersAt = 19, NumberLength = 10;

    private long sequence = 1;

    /// <summary>Prints one packet, which ends with its line feed. One that is not SOUP is an <see cref="InvalidDataException"/>.</summary>
    public void Write(ReadOnlySpan<byte> packet)
    {
        var json = lines.Json;
        switch ((char)packet[0])
        {
            case 'S' when packet.Length > 2:
                WriteMessage(packet);
                break;
            case 'A':
                Require(packet, 22, "a Login Accepted");
                sequence = Number(packet[11..21]);
                lines.Begin("login_accepted");
                json.WriteString("session", Text(packet[1..11]));
                json.WriteNumber("next_seq", sequence);
                break;
            case 'L':
                var login = ReadLogin(packet);
                lines.Begin("login");
                json.WriteString("user", login.User);
                json.WriteString("session", login.Session);
                json.WriteNumber("next_seq", login.Sequence);
                break;
            case 'J' or 'U' or '+':
                lines.Begin(packet[0] switch { (byte)'J' => "login_rejected", (byte)'U' => "unsequenced", _ => "debug" });
                json.WriteString(packet[0] == 'J' ? "reason" : "text", Text(packet[1..^1]));
                break;
            case 'S' or 'H' or 'R' or 'O' when packet.Length == 2:
                lines.Begin(packet[0] switch { (byte)'S' => "end_of_session", (byte)'H' => "heartbeat", (byte)'R' => "client_heartbeat", _ => "logout" });
                break;
            default:
                throw new InvalidDataException("it is not a SOUP packet");
        }

        lines.End();
    }

    private void WriteMessage(ReadOnlySpan<byte> packet)
    {
        var (type, fields) = (packet.Length > 9 ? (char)packet[9] : ' ') switch
        {
            'I' => (PitchType.AuctionUpdate, new[] { PitchField.ReferencePrice, PitchField.BuyShares, PitchField.SellShares, PitchField.IndicativePrice, PitchField.AuctionOnlyPrice }),
            'J' => (PitchType.AuctionSummary, [PitchField.Price, PitchField.Shares]),
            _ => throw new InvalidDataException("its message is neither an Auction Update (I) nor an Auction Summary (J)"),
        };
        Require(packet, NumbersAt + (fields.Length * NumberLength) + 1, $"a packet with a message of type {(char)packet[9]}");
        var (seconds, milliseconds) = Math.DivRem((ulong)Number(packet[1..9]), 1000);
        lines.Begin(type.Word(), sequence++);
        lines.Time(seconds, milliseconds * 1_000_000);
        lines.Json.WriteString("symbol", Text(packet[10..18]));
        lines.Json.WriteString("auction", Text(packet[18..19]));
        foreach (var (index, field) in fields.Index())
        {
            var number = (ulong)Number(packet.Slice(NumbersAt + (index * NumberLength), NumberLength));
            if (field is PitchField.Shares or PitchField.BuyShares or PitchField.SellShares)
            {
                lines.Json.WriteNumber(field.Word(), number);
            }
            else
            {
                lines.Price(field.Word(), number);
            }
        }
    }
}
