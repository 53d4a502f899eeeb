namespace AuctionEngine.Journal;

/// <summary>A command's stored form, its time aside: the action, a mask of the fields that it has, and those fields.</summary>
internal static class CommandCodec
{
    [Flags]
    private enum Fields
    {
        Symbol = 1 << 0,
        Id = 1 << 1,
        Member = 1 << 2,
        Terms = 1 << 3,
        Quantity = 1 << 4,
        Price = 1 << 5,
        Line = 1 << 6,
        Capacity = 1 << 7,
        Traits = 1 << 8,
        Display = 1 << 9,
        PartialPostPercent = 1 << 10,
        Bid = 1 << 11,
        Ask = 1 << 12,
        Duration = 1 << 13,
        Auction = 1 << 14,
        Note = 1 << 15,
        ImprovePrice = 1 << 16,
        DirectedTo = 1 << 17,
        Counterparty = 1 << 18,
        All = (1 << 19) - 1,
    }

    public static void Write(ByteWriter to, in Command command)
    {
        var fields = FieldsOf(command);
        to.Byte((byte)command.Action);
        to.Number((long)fields);
        WriteText(to, fields.HasFlag(Fields.Symbol) ? command.Symbol : null);
        if (fields.HasFlag(Fields.Id))
        {
            to.Bytes(command.Id.Utf8);
        }

        WriteText(to, fields.HasFlag(Fields.Member) ? command.Member : null);
        if (fields.HasFlag(Fields.Terms))
        {
            to.Raw([(byte)command.Side, (byte)command.Type, (byte)command.TimeInForce, (byte)command.Instructions]);
        }

        WriteNumber(to, command.Quantity);
        WriteNumber(to, command.Price?.Units);
        WriteNumber(to, fields.HasFlag(Fields.Line) ? command.Line : null);
        if (fields < Fields.Capacity)
        {
            return;
        }

        WriteNumber(to, (long?)command.Capacity);
        WriteNumber(to, fields.HasFlag(Fields.Traits) ? (long)command.Traits : null);
        WriteNumber(to, command.Display);
        WriteNumber(to, fields.HasFlag(Fields.PartialPostPercent) ? command.PartialPostPercent : null);
        WriteNumber(to, command.Bid?.Units);
        WriteNumber(to, command.Ask?.Units);
        WriteNumber(to, command.Duration?.Ticks);
        WriteNumber(to, (long?)command.Auction);
        WriteText(to, command.Note);
        WriteNumber(to, command.ImprovePrice?.Units);
        WriteText(to, command.DirectedTo);
        WriteText(to, command.Counterparty);
    }

    public static Command Read(ref ByteReader from, MarketTime time)
    {
        var action = (CommandAction)from.Byte();
        var fields = (Fields)from.Number();
        if (action > CommandAction.Advance || (fields & ~Fields.All) != 0)
        {
            throw new InvalidDataException("a command has an action or a field that this version does not know");
        }

        var terms = fields.HasFlag(Fields.Terms);
        var command = new Command
        {
            Time = time,
            Action = action,
            Symbol = fields.HasFlag(Fields.Symbol) ? from.Name() : "",
            Id = fields.HasFlag(Fields.Id) ? from.Id() : default,
            Member = fields.HasFlag(Fields.Member) ? from.Name() : "",
            Side = terms ? (Side)from.Byte() : default,
            Type = terms ? (OrderType)from.Byte() : default,
            TimeInForce = terms ? (TimeInForce)from.Byte() : default,
            Instructions = terms ? (OrderInstructions)from.Byte() : default,
            Quantity = fields.HasFlag(Fields.Quantity) ? from.Number() : null,
            Price = fields.HasFlag(Fields.Price) ? from.Price() : null,
            Line = fields.HasFlag(Fields.Line) ? (int)from.Number() : 0,
        };
        return fields < Fields.Capacity ? command : ReadRare(ref from, fields, command);
    }

    private static Command ReadRare(ref ByteReader from, Fields fields, in Command command) => command with
    {
        Capacity = fields.HasFlag(Fields.Capacity) ? (Capacity)from.Number() : null,
        Traits = fields.HasFlag(Fields.Traits) ? (ListingTraits)from.Number() : default,
        Display = fields.HasFlag(Fields.Display) ? from.Number() : null,
        PartialPostPercent = fields.HasFlag(Fields.PartialPostPercent) ? (int)from.Number() : 0,
        Bid = fields.HasFlag(Fields.Bid) ? from.Price() : null,
        Ask = fields.HasFlag(Fields.Ask) ? from.Price() : null,
        Duration = fields.HasFlag(Fields.Duration) ? new TimeSpan(from.Number()) : null,
        Auction = fields.HasFlag(Fields.Auction) ? (AuctionKind)from.Number() : null,
        Note = fields.HasFlag(Fields.Note) ? from.Text() : null,
        ImprovePrice = fields.HasFlag(Fields.ImprovePrice) ? from.Price() : null,
        DirectedTo = fields.HasFlag(Fields.DirectedTo) ? from.Name() : null,
        Counterparty = fields.HasFlag(Fields.Counterparty) ? from.Name() : null,
    };

    private static Fields FieldsOf(in Command command) =>
        If(command.Symbol.Length > 0, Fields.Symbol)
        | If(!command.Id.IsEmpty, Fields.Id)
        | If(command.Member.Length > 0, Fields.Member)
        | If(((int)command.Side | (int)command.Type | (int)command.TimeInForce | (int)command.Instructions) != 0, Fields.Terms)
        | If(command.Quantity.HasValue, Fields.Quantity)
        | If(command.Price.HasValue, Fields.Price)
        | If(command.Line != 0, Fields.Line)
        | If(command.Capacity.HasValue, Fields.Capacity)
        | If(command.Traits != default, Fields.Traits)
        | (command.HasExtras ? ExtrasOf(command) : 0);

    private static Fields ExtrasOf(in Command command) =>
        If(command.Display.HasValue, Fields.Display)
        | If(command.PartialPostPercent != 0, Fields.PartialPostPercent)
        | If(command.Bid.HasValue, Fields.Bid)
        | If(command.Ask.HasValue, Fields.Ask)
        | If(command.Duration.HasValue, Fields.Duration)
        | If(command.Auction.HasValue, Fields.Auction)
        | If(command.Note is not null, Fields.Note)
        | If(command.ImprovePrice.HasValue, Fields.ImprovePrice)
        | If(command.DirectedTo is not null, Fields.DirectedTo)
        | If(command.Counterparty is not null, Fields.Counterparty);

    private static Fields If(bool present, Fields field) => present ? field : 0;

    private static void WriteNumber(ByteWriter to, long? number)
    {
        if (number is { } present)
        {
            to.Number(present);
        }
    }

    private static void WriteText(ByteWriter to, string? text)
    {
        if (text is not null)
        {
            to.Text(text);
        }
    }
}
