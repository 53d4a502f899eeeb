using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Prints PITCH packets.</summary>
internal sealed class PitchJson(JsonLines lines)
{
    private readonly ulong?[] secondsByUnit = new ulong?[byte.MaxValue + 1];

    public void Write(PitchPacket packet)
    {
        if (packet.Count == 0)
        {
            lines.Begin("heartbeat");
            lines.Json.WriteNumber("next_seq", packet.Sequence);
            End(packet);
        }

        foreach (var (index, message) in packet.Messages.Index())
        {
            var layout = PitchLayout.Of(message.Type);
            lines.Begin(layout is null ? "unknown" : message.Type.Word(), packet.Sequence == 0 ? null : PitchPacket.After(packet.Sequence, index));
            if (layout is null)
            {
                lines.Json.WriteString("bytes", Convert.ToHexString(message.Bytes));
            }

            foreach (var field in layout?.Fields ?? [])
            {
                Write(message, field, ref secondsByUnit[packet.Unit]);
            }

            End(packet, namesUnit: layout?.Fields.Contains(PitchField.Unit) ?? false);
        }
    }

    /// <summary>Each unit has numbers of its own. A gap message names the unit that it is about.</summary>
    private void End(PitchPacket packet, bool namesUnit = false)
    {
        if (!namesUnit)
        {
            lines.Json.WriteNumber("unit", packet.Unit);
        }

        lines.End();
    }

    private void Write(PitchMessage message, PitchField field, ref ulong? seconds)
    {
        switch (field)
        {
            case PitchField.Password:
                break;
            case PitchField.Seconds:
                lines.Time((seconds = message.Number(field)).Value, 0);
                break;
            case PitchField.Nanoseconds when seconds is { } known:
                lines.Time(known, message.Number(field));
                break;
            case PitchField.Order or PitchField.Execution:
                lines.Json.WriteString(field.Word(), PitchIds.Base36(message.Number(field), field == PitchField.Order ? PitchIds.OrderDigits : PitchIds.ExecutionDigits));
                break;
            case PitchField.Price or PitchField.ReferencePrice or PitchField.IndicativePrice or PitchField.AuctionOnlyPrice:
                lines.Price(field.Word(), message.Units(field));
                break;
            case PitchField.Side or PitchField.Symbol or PitchField.Status or PitchField.RegSho or PitchField.Auction or PitchField.SubId or PitchField.User:
                lines.Json.WriteString(field.Word(), message.Text(field));
                break;
            default:
                lines.Json.WriteNumber(field.Word(), message.Number(field));
                break;
        }
    }
}
