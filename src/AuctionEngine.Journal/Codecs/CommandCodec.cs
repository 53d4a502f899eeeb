using System.Numerics;

namespace AuctionEngine.Journal;

/// <summary>
/// A command's stored form, its time aside: the action, a mask of the fields that it has, and those fields in the
/// order of their bits. The fields of a plain order are spelt out here, for speed. The others follow their
/// descriptions.
/// </summary>
internal static class CommandCodec
{
    private const int MaskBits = 63;

    /// <summary>The fields beyond a plain order's, by their bits.</summary>
    private static readonly CommandField?[] RareFields = ByStoredBit();

    private static readonly long RareMask = RareFields.Select((field, bit) => field is null ? 0 : 1L << bit).Sum();

    [Flags]
    private enum Plain : long
    {
        Symbol = 1 << 0,
        Id = 1 << 1,
        Member = 1 << 2,
        Terms = 1 << 3,
        Quantity = 1 << 4,
        Price = 1 << 5,
        Line = 1 << 6,
        All = Symbol | Id | Member | Terms | Quantity | Price | Line,
    }

    public static void Write(ByteWriter to, in Command command)
    {
        var plain = PlainFieldsOf(command);
        var rare = command.HasRareFields ? RareFieldsOf(command) : 0;
        to.Byte((byte)command.Action);
        to.Number((long)plain | rare);
        if (plain.HasFlag(Plain.Symbol))
        {
            to.Text(command.Symbol);
        }

        if (plain.HasFlag(Plain.Id))
        {
            to.Bytes(command.Id.Utf8);
        }

        if (plain.HasFlag(Plain.Member))
        {
            to.Text(command.Member);
        }

        if (plain.HasFlag(Plain.Terms))
        {
            to.Raw([(byte)command.Side, (byte)command.Type, (byte)command.TimeInForce, (byte)command.Instructions]);
        }

        WriteNumber(to, command.Quantity);
        WriteNumber(to, command.Price?.Units);
        WriteNumber(to, plain.HasFlag(Plain.Line) ? command.Line : null);
        if (rare != 0)
        {
            WriteRare(to, command, rare);
        }
    }

    public static Command Read(ref ByteReader from, MarketTime time)
    {
        var action = (CommandAction)from.Byte();
        var plain = (Plain)from.Number();
        var rare = (long)(plain & ~Plain.All);
        if (!action.IsKnown() || (rare & ~RareMask) != 0)
        {
            throw new InvalidDataException("a command has an action or a field that this version does not know");
        }

        var terms = plain.HasFlag(Plain.Terms);
        var command = new Command
        {
            Time = time,
            Action = action,
            Symbol = plain.HasFlag(Plain.Symbol) ? from.Name() : "",
            Id = plain.HasFlag(Plain.Id) ? from.Id() : default,
            Member = plain.HasFlag(Plain.Member) ? from.Name() : "",
            Side = terms ? (Side)from.Byte() : default,
            Type = terms ? (OrderType)from.Byte() : default,
            TimeInForce = terms ? (TimeInForce)from.Byte() : default,
            Instructions = terms ? (OrderInstructions)from.Byte() : default,
            Quantity = plain.HasFlag(Plain.Quantity) ? from.Number() : null,
            Price = plain.HasFlag(Plain.Price) ? from.Price() : null,
            Line = plain.HasFlag(Plain.Line) ? (int)from.Number() : 0,
        };
        return rare == 0 ? command : ReadRare(ref from, rare, command);
    }

    private static void WriteRare(ByteWriter to, in Command command, long mask)
    {
        for (; mask != 0; mask &= mask - 1)
        {
            var field = RareFields[BitOperations.TrailingZeroCount(mask)]!;
            var value = field.Get(command);
            if (field.IsText)
            {
                to.Text(value.Text!);
            }
            else
            {
                to.Number(value.Number);
            }
        }
    }

    private static Command ReadRare(ref ByteReader from, long mask, Command command)
    {
        for (; mask != 0; mask &= mask - 1)
        {
            var field = RareFields[BitOperations.TrailingZeroCount(mask)]!;
            FieldValue value = field switch
            {
                { Form: FieldForm.Note } => from.Text(),
                { IsText: true } => from.Name(),
                _ => from.Number(),
            };
            command = field.Set(command, value);
        }

        return command;
    }

    private static Plain PlainFieldsOf(in Command command) =>
        If(command.Symbol.Length > 0, Plain.Symbol)
        | If(!command.Id.IsEmpty, Plain.Id)
        | If(command.Member.Length > 0, Plain.Member)
        | If(
            ((int)command.Side | (int)command.Type | (int)command.TimeInForce | (int)command.Instructions) != 0,
            Plain.Terms)
        | If(command.Quantity.HasValue, Plain.Quantity)
        | If(command.Price.HasValue, Plain.Price)
        | If(command.Line != 0, Plain.Line);

    private static long RareFieldsOf(in Command command)
    {
        var mask = 0L;
        for (var rest = RareMask; rest != 0; rest &= rest - 1)
        {
            var bit = BitOperations.TrailingZeroCount(rest);
            if (RareFields[bit]!.Get(command).IsGiven)
            {
                mask |= 1L << bit;
            }
        }

        return mask;
    }

    private static Plain If(bool present, Plain field) => present ? field : 0;

    private static void WriteNumber(ByteWriter to, long? number)
    {
        if (number is { } present)
        {
            to.Number(present);
        }
    }

    private static CommandField?[] ByStoredBit()
    {
        var fields = new CommandField?[MaskBits];
        foreach (var field in CommandFields.All.Concat(CommandFields.StoredOnly))
        {
            if (field.StoredBit is { } bit)
            {
                fields[bit] = field;
            }
        }

        return fields;
    }
}
