using System.Globalization;

namespace AuctionEngine.Benchmarks;

/// <summary>The pieces that the core's benchmarks are built from. Everything random is seeded.</summary>
internal static class Workloads
{
    public const string Symbol = "ZVZZT";

    public static MarketTime At(int hour, int minute, int second = 0) => MarketTime.At(new(2012, 3, 23), new TimeOnly(hour, minute, second));

    public static Price Cents(long cents) => Price.FromUnits(cents * 100);

    public static string SymbolOf(int number) => "S" + number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Ids for the numbers from <paramref name="first"/> on, end to end as a parser leaves them.</summary>
    public static OrderId[] Ids(int count, int first = 1, IdShape shape = IdShape.Shuffled)
    {
        var random = new Random(first);
        var numbers = Enumerable.Range(first, count).ToArray();
        if (shape != IdShape.Rising)
        {
            random.Shuffle(numbers);
        }

        var buffer = new byte[count * (shape == IdShape.Uuid ? 36 : 10)];
        var used = 0;
        return Array.ConvertAll(numbers, number =>
        {
            IUtf8SpanFormattable id = shape == IdShape.Uuid ? Uuid(number, random) : number;
            id.TryFormat(buffer.AsSpan(used), out var length, format: default, CultureInfo.InvariantCulture);
            used += length;
            return new OrderId(buffer, used - length, length);
        });
    }

    /// <summary>Moves the commands' ids end to end, in their order, as a parser leaves them.</summary>
    public static Command[] AsParsed(Command[] commands)
    {
        var (buffer, used) = (new byte[commands.Sum(command => command.Id.Utf8.Length)], 0);
        foreach (ref var command in commands.AsSpan())
        {
            command.Id.Utf8.CopyTo(buffer.AsSpan(used));
            command = command with { Id = new(buffer, used, command.Id.Utf8.Length) };
            used += command.Id.Utf8.Length;
        }

        return commands;
    }

    /// <summary>An exchange with one stock at $100.00, in regular hours.</summary>
    public static Exchange Open(EventSink sink)
    {
        var exchange = new Exchange(sink);
        exchange.Apply(Command.List(At(10, 0), Symbol, Cents(10_000)));
        return exchange;
    }

    /// <summary>LOC orders on both sides of every one of some prices around $100.00, so that about half would trade.</summary>
    public static Command[] ClosingOrders(int count, int prices, int firstId = 1)
    {
        var random = new Random(firstId);
        return Array.ConvertAll(Ids(count, firstId), id => Command.New(
            At(10, 0), Symbol, id, (Side)random.Next(2), OrderType.Loc, 100 * random.Next(1, 11), Cents(10_000 - (prices / 2) + random.Next(prices))));
    }

    public static Exchange Play(this Exchange exchange, ReadOnlySpan<Command> commands)
    {
        foreach (ref readonly var command in commands)
        {
            exchange.Apply(command);
        }

        return exchange;
    }

    private static Guid Uuid(int number, Random random) => new(
        number, (short)random.Next(), (short)random.Next(), BitConverter.GetBytes(random.NextInt64()));
}

/// <summary>What the ids of a workload look like.</summary>
internal enum IdShape
{
    Shuffled,
    Rising,
    Uuid,
}

/// <summary>Reads the events that matter, as the cheapest real consumer would, and fails on one that should not happen.</summary>
internal sealed class Tally : EventSink
{
    public long Events { get; private set; }

    public long Trades { get; private set; }

    /// <summary>A hash of the trades' prices and shares, in order.</summary>
    public ulong TradeHash { get; private set; }

    public static ulong Fold(ulong hash, long price, long shares) => (((hash * 31) + (ulong)price) * 31) + (ulong)shares;

    public override void On(in OrderAccepted e) => Events++;

    public override void On(in OrderCancelled e) => Events++;

    public override void On(in OrderModified e) => Events++;

    public override void On(in AuctionUpdate e) => Events++;

    public override void On(in Trade e) => (Events, Trades, TradeHash) = (Events + 1, Trades + 1, Fold(TradeHash, e.Price.Units, e.Quantity));

    /// <summary>The continuous mix has cancels that come too late.</summary>
    public override void On(in CommandRejected e)
    {
        if (e is not { Action: CommandAction.Cancel, Reason: RejectReason.UnknownOrder })
        {
            throw new InvalidDataException($"The workload was rejected: {e.Message}");
        }

        Events++;
    }

    public override void On(in EngineFault e) => throw new InvalidDataException(e.Message);
}
