namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Cboe's TCP PITCH: a message on each line, in fixed columns, with or without the S that SOUP puts before it.
/// </summary>
internal sealed class AsciiPitchReader : LineReader
{
    private const int TimeLength = 8;
    private const int IdLength = 12;
    private const long Millisecond = 1_000_000;

    private readonly PitchOrders orders;
    private readonly VenueDay day;

    public AsciiPitchReader(ImportContext context, VenueFile file)
        : base(context, file)
    {
        orders = new(context, Ready);
        day = new(context.DateOf(file));
    }

    public static bool Knows(ReadOnlySpan<byte> line) => Unwrapped(line) is { Length: > TimeLength } message
        && IsDigits(message[..TimeLength]) && char.IsAsciiLetter((char)message[TimeLength]);

    protected override void Parse(ReadOnlySpan<byte> line)
    {
        // SOUP's other packets: the login and its answer, heartbeats, debugging text, and the end of the session.
        if (line is [(byte)'S'] || "LAJHRO+"u8.Contains(line[0]))
        {
            return;
        }

        var message = Knows(line)
            ? Unwrapped(line)
            : throw Unreadable(line, "eight digits of time and a message's type");
        var type = (char)message[TimeLength];
        if (message.Length < LengthOf(type))
        {
            throw new InvalidDataException(
                $"a message of type {type} has {LengthOf(type)} characters, and this has {message.Length}");
        }

        orders.Time = day.At(Millisecond * Count(message[..TimeLength]));
        Translate(type, message);
        Context.Counts.Messages++;
    }

    private static ReadOnlySpan<byte> Unwrapped(ReadOnlySpan<byte> line) =>
        line is [(byte)'S', .. var message] ? message : line;

    /// <summary>
    /// Up to the end of the last field that we read. A symbol's padding may have been trimmed from the end of a
    /// line.
    /// </summary>
    private static int LengthOf(char type) => type switch
    {
        'A' => 44,
        'd' => 46,
        'E' => 39,
        'X' => 27,
        'P' => 56,
        'r' => 58,
        'H' => 18,
        'I' => 48,
        'J' => 38,
        's' => 10,
        _ => 0,
    };

    private void Translate(char type, ReadOnlySpan<byte> message)
    {
        // The long forms have two more characters of symbol, and the rest follows on.
        var symbolEnd = type is 'd' or 'r' ? 36 : 34;
        switch (type)
        {
            case 'A' or 'd':
                var symbol = SymbolOf(message[28..symbolEnd]);
                orders.Add(
                    symbol, OrderOf(message), message[21], Count(message[22..28]), PriceOf(message[symbolEnd..]));
                break;
            case 'E':
                orders.Execute(OrderOf(message), Count(message[21..27]), isAuction: message[27] == 'C');
                break;
            case 'X':
                orders.Reduce(OrderOf(message), Count(message[21..27]));
                break;
            case 'P' or 'r':
                var isAuction = message[symbolEnd + 10] == 'C';
                orders.Trade(
                    SymbolOf(message[28..symbolEnd]), Count(message[22..28]), PriceOf(message[symbolEnd..]), isAuction);
                break;
            case 'H':
                orders.Status(SymbolOf(message[9..17]), message[17]);
                break;
            case 'I':
                orders.Update(
                    SymbolOf(message[9..17]),
                    message[17],
                    PriceOf(message[18..]),
                    Count(message[28..38]),
                    Count(message[38..48]));
                break;
            case 'J':
                orders.Summary(SymbolOf(message[9..17]), message[17], PriceOf(message[18..]), Count(message[28..38]));
                break;
            case 's':
                var isWhole = IsEnded || message.Length >= 17;
                orders.Clear(
                    isWhole ? SymbolOf(message[9..Math.Min(17, message.Length)]) : throw new EndOfStreamException());
                break;
            default:
                Context.Counts.Skip(type.ToString());
                break;
        }
    }

    private VenueSymbol? SymbolOf(ReadOnlySpan<byte> text) => Context.Symbols.Find(text);

    private static long Count(ReadOnlySpan<byte> text) => (long)Unsigned(text.TrimStart((byte)' '), "a number");

    private static Price PriceOf(ReadOnlySpan<byte> text) => new(Count(text[..10]));

    private static ulong OrderOf(ReadOnlySpan<byte> message)
    {
        var text = message.Slice(TimeLength + 1, IdLength);
        var id = 0UL;
        foreach (var character in text)
        {
            id = (36 * id) + (char)character switch
            {
                >= '0' and <= '9' => (ulong)(character - '0'),
                >= 'A' and <= 'Z' => (ulong)(character - 'A' + 10),
                _ => throw Unreadable(text, "an order's id in base 36"),
            };
        }

        return id;
    }
}
