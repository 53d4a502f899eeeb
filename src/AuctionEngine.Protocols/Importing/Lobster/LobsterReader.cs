using System.Text;
using System.Text.RegularExpressions;

namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// A LOBSTER message file: one stock's day, as time, type, order, size, price and direction. Its name has the
/// rest.
/// </summary>
internal sealed partial class LobsterReader : LineReader
{
    private const int Columns = 6;

    /// <summary>How long after the open or the close a cross is taken for that auction.</summary>
    private const long Window = 300 * MarketTime.NanosecondsPerSecond;

    private readonly VenueSymbol? symbol;
    private readonly VenueDay day;
    private readonly ImportDay hours;
    private bool isHalted;

    public LobsterReader(ImportContext context, VenueFile file)
        : base(context, file)
    {
        var name = file.SymbolInName ?? (context.Options.Symbols is [var only] ? only : null)
            ?? throw new ImportException(
                $"{file.Name}: LOBSTER's rows name no stock, and nor does this file's name. Give it with --symbols.");
        var date = context.DateOf(file);
        symbol = context.Symbols.Find(name);
        day = new(date);
        hours = new(context, date);
    }

    public static bool Knows(ReadOnlySpan<byte> line) => Message().IsMatch(Encoding.UTF8.GetString(line));

    /// <summary>Whether a line is of the other file of the pair, which has the book after each message.</summary>
    public static bool IsBook(ReadOnlySpan<byte> line) => Book().IsMatch(Encoding.UTF8.GetString(line));

    protected override void Parse(ReadOnlySpan<byte> line)
    {
        // LOBSTER writes no header, but a file that has been through pandas has one.
        if (Number == 1 && char.IsAsciiLetter((char)line[0]))
        {
            return;
        }

        Span<Range> cells = stackalloc Range[Columns];
        if (Split(line, cells) < Columns)
        {
            throw Unreadable(line, "six numbers");
        }

        var type = Signed(line[cells[1]], "a type from 1 to 7");
        var price = Signed(line[cells[4]], "a price times 10,000");
        var direction = Signed(line[cells[5]], "a direction of 1 or -1");
        var message = new VenueMessage(default, day.At(Billionths(line[cells[0]], "seconds after midnight")), symbol!)
        {
            Order = (ulong)Signed(line[cells[2]], "an order's id"),
            Shares = VenueMessage.Bounded(Unsigned(line[cells[3]], "a size")),
            Price = new(VenueMessage.Bounded((ulong)Math.Max(0, price))),
        };

        // LOBSTER does not mark the executions that make up a cross.
        message = type switch
        {
            1 when direction is 1 or -1 => message with { Action = VenueAction.Add, IsBuy = direction == 1 },
            1 => throw Unreadable(line[cells[5]], "a direction of 1 or -1"),
            2 => message with { Action = VenueAction.Reduce },
            3 => message with { Action = VenueAction.Delete },
            4 => message with { Action = VenueAction.Execute, CrossPart = CrossPart.IfSameInstant },
            5 => message with { Action = VenueAction.Trade, CrossPart = CrossPart.IfSameInstant },
            6 => message with { Action = VenueAction.Cross, Auction = AuctionAt(message.Time) },
            7 => StatusOf(message, price),
            _ => throw Unreadable(line[cells[1]], "a type from 1 to 7"),
        };
        Context.Counts.Messages++;
        if (symbol is null)
        {
            Context.Counts.NotAskedFor++;
        }
        else
        {
            Ready.Enqueue(message);
        }
    }

    private VenueMessage StatusOf(in VenueMessage message, long code)
    {
        var status = code switch
        {
            -1 => VenueStatus.Halted,
            0 => VenueStatus.QuoteOnly,
            1 => VenueStatus.Trading,
            _ => throw new InvalidDataException($"a halt's price is -1, 0 or 1, and this is {code}"),
        };
        isHalted = status != VenueStatus.Trading;
        return message with
        {
            Action = VenueAction.Status,
            Status = status,
            Auction = AuctionKind.Halt,
            Price = default,
        };
    }

    /// <summary>A cross does not say which it is.</summary>
    private AuctionKind AuctionAt(long time)
    {
        if (time >= hours.Close && time < hours.Close + Window)
        {
            return AuctionKind.Close;
        }

        return !isHalted && time >= hours.Open && time < hours.Open + Window ? AuctionKind.Open : AuctionKind.Halt;
    }

    [GeneratedRegex(@"^\uFEFF?[0-9]{1,5}(\.[0-9]+)?,[1-7],-?[0-9]+,[0-9]+,-?[0-9]+,-?[01](,[^,]*)?$")]
    private static partial Regex Message();

    [GeneratedRegex("^[0-9]{3,},[0-9]+,-?[0-9]{3,},[0-9]+(,[0-9]{3,},[0-9]+,-?[0-9]{3,},[0-9]+)*$")]
    private static partial Regex Book();
}
