namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// What Databento's records mean, in CSV or DBN: its MBO schema, and the three that tell of halts and auctions.
/// </summary>
/// <remarks>
/// One execution is three records: a Trade, a Fill of the resting order, and the Cancel that takes its shares
/// off.
/// </remarks>
internal sealed class DatabentoRecords(ImportContext context, Queue<VenueMessage> ready)
{
    public const long NoPrice = long.MaxValue;

    private const int LevelFlags = 0x40 | 0x10;
    private const int GapFlag = 0x04;
    private const long BillionthsPerUnit = 100_000;

    private readonly VenueDay? onlyDay = context.Options.Date is { } date ? new(date) : null;
    private readonly HashSet<VenueSymbol> halted = [];

    /// <summary>Shares that have been sent as executed, and whose Cancel is still to come.</summary>
    private readonly Dictionary<(int Symbol, ulong Order), long> filled = [];

    /// <summary>A Trade, less the Fills that have followed it.</summary>
    private (VenueMessage Message, OrderRecord Record)? trade;
    private int? publisher;
    private long instant;
    private bool inGap;

    public void Order(in RecordHeader header, in OrderRecord record)
    {
        if (Begin(header) is not { } message)
        {
            return;
        }

        Check(header, record);
        message = message with { Order = record.Order, Shares = record.Size, Price = PriceOf(record.Price) };
        if (record.Action != 'F')
        {
            Flush();
        }

        switch (record.Action)
        {
            case 'A' or 'M':
                filled.Remove((message.Symbol.Index, record.Order));
                ready.Enqueue(message with
                {
                    Action = record.Action == 'A' ? VenueAction.Add : VenueAction.Modify,
                    IsBuy = record.Side is 'B' or 'A'
                        ? record.Side == 'B'
                        : throw new InvalidDataException("an order's side is neither A nor B"),
                    Price = record.Price % BillionthsPerUnit == 0 ? message.Price : default,
                });
                break;
            case 'C':
                Cancel(message);
                break;
            case 'T':
                // A cross is printed as a trade with no side, like one between hidden orders.
                var part = record.Side == 'N' ? CrossPart.IfSamePrint : CrossPart.No;
                trade = (message with { Action = VenueAction.Trade, CrossPart = part }, record);
                break;
            case 'F':
                Fill(message, record);
                break;
            case 'R':
                ready.Enqueue(message with { Action = VenueAction.Clear });
                break;
            case 'N':
                context.Counts.Skip("N");
                break;
            default:
                throw new InvalidDataException("the action is none of A, C, M, R, T, F and N");
        }
    }

    public void Imbalance(in RecordHeader header, byte auction, long price, long paired, long unpaired, char side)
    {
        if (Begin(header) is not { } message)
        {
            return;
        }

        // Venues give I and the other letters meanings of their own.
        var kind = auction == 'I' ? null : VenueMessage.AuctionOf(auction);
        var surplus = side switch { 'B' => Defined(unpaired), 'A' => -Defined(unpaired), _ => 0 };
        message = message with
        {
            Action = VenueAction.Imbalance,
            Price = PriceOf(price),
            Shares = Defined(paired),
            Surplus = surplus,
        };
        Send(kind is null ? null : message with { Auction = kind.Value }, "imbalance");
    }

    public void Statistic(in RecordHeader header, int type, long price, long quantity)
    {
        context.HasStatistics = true;
        if (Begin(header) is not { } message)
        {
            return;
        }

        AuctionKind? auction = type switch
        {
            1 => AuctionKind.Open,
            11 => AuctionKind.Close,
            16 => AuctionKind.Halt,
            _ => null,
        };
        var hasQuantity = quantity is >= 0 and not (int.MaxValue or long.MaxValue);
        message = message with
        {
            Action = VenueAction.Cross,
            Price = PriceOf(price),
            Shares = VenueMessage.Bounded((ulong)quantity),
        };
        Send(auction is not null && hasQuantity ? message with { Auction = auction.Value } : null, "statistics");
    }

    public void Status(in RecordHeader header, int action, bool isTrading)
    {
        const int Quoting = 3, Trading = 7, Halt = 8, Pause = 9, Suspend = 10;
        if (Begin(header) is not { } message)
        {
            return;
        }

        VenueStatus? status = action switch
        {
            Halt or Pause or Suspend => VenueStatus.Halted,
            Quoting when halted.Contains(message.Symbol) => VenueStatus.QuoteOnly,
            _ when action == Trading || isTrading => VenueStatus.Trading,
            _ => null,
        };
        if (status == VenueStatus.Halted)
        {
            halted.Add(message.Symbol);
        }
        else if (status == VenueStatus.Trading)
        {
            halted.Remove(message.Symbol);
        }

        message = message with { Action = VenueAction.Status, Auction = AuctionKind.Halt };
        Send(status is null ? null : message with { Status = status.Value }, "status");
    }

    /// <summary>Sends the part of the last Trade that no displayed order accounts for.</summary>
    public void Flush()
    {
        if (trade?.Message is { Shares: > 0 } hidden)
        {
            ready.Enqueue(hidden);
        }

        trade = null;
    }

    private static long Defined(long shares) => shares is < 0 or >= uint.MaxValue ? 0 : shares;

    /// <summary>A trade between two of our prices is rounded to the nearer.</summary>
    private static Price PriceOf(long billionths) =>
        billionths is <= 0 or > long.MaxValue / 2
            ? default
            : new((billionths + (BillionthsPerUnit / 2)) / BillionthsPerUnit);

    /// <summary>Counts a record, and starts its message unless it is left out.</summary>
    private VenueMessage? Begin(in RecordHeader header)
    {
        context.Counts.Messages++;
        var time = (long)header.Time;
        if (header.Symbol is null || onlyDay?.Contains(time) == false)
        {
            context.Counts.NotAskedFor++;
            return null;
        }

        if (header.Time is 0 or ulong.MaxValue)
        {
            context.Counts.Skip("no ts_event");
            return null;
        }

        if (time != instant)
        {
            instant = VenueDay.IsInCalendar(time)
                ? time
                : throw new InvalidDataException("its ts_event is not from 2011 to 2199");
            Flush();
            filled.Clear();
        }

        return new(default, time, header.Symbol);
    }

    private void Check(in RecordHeader header, in OrderRecord record)
    {
        if ((record.Flags & LevelFlags) != 0)
        {
            throw new InvalidDataException(
                "this record is a price level, and not an order. Use a dataset with the full depth");
        }

        publisher ??= header.Publisher;
        if (header.Publisher != publisher)
        {
            throw new InvalidDataException(
                $"the file has the books of two venues, publishers {publisher} and {header.Publisher}. Keep one");
        }

        var wasInGap = inGap;
        inGap = (record.Flags & GapFlag) != 0;
        if (inGap && !wasInGap)
        {
            context.Counts.Gaps++;
        }
    }

    private void Fill(in VenueMessage message, in OrderRecord record)
    {
        // A fill with no Trade of its own is one that the venue did not print, since its cross did.
        var isPrinted = trade is var (print, source)
            && print.Symbol == message.Symbol
            && (source.Side != 'N' || (source.Sequence == record.Sequence && source.Size == record.Size));
        if (isPrinted)
        {
            var (left, printed) = trade!.Value;
            trade = (left with { Shares = left.Shares - message.Shares }, printed);
        }
        else
        {
            Flush();
        }

        var key = (message.Symbol.Index, message.Order);
        filled[key] = filled.GetValueOrDefault(key) + message.Shares;
        ready.Enqueue(message with
        {
            Action = VenueAction.Execute,
            CrossPart = isPrinted ? CrossPart.No : CrossPart.Yes,
        });
    }

    private void Cancel(in VenueMessage message)
    {
        var key = (message.Symbol.Index, message.Order);
        filled.Remove(key, out var executed);
        if (executed > message.Shares)
        {
            filled[key] = executed - message.Shares;
        }
        else if (executed < message.Shares)
        {
            ready.Enqueue(message with { Action = VenueAction.Reduce, Shares = message.Shares - executed });
        }
    }

    private void Send(VenueMessage? message, string schema)
    {
        if (message is null)
        {
            context.Counts.Skip($"other {schema}");
            return;
        }

        Flush();
        ready.Enqueue(message.Value);
    }
}
