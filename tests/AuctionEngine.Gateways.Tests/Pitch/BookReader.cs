using System.Text;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A feed handler, written from the layouts alone. Anything that a real one would choke on fails the test.</summary>
internal sealed class BookReader
{
    private readonly List<Order> orders = [];
    private readonly HashSet<ulong> ids = [];
    private readonly Dictionary<ulong, long> executions = [];
    private readonly Dictionary<string, string> statuses = [];

    /// <summary>The shares of all executions so far that are not broken.</summary>
    public long Volume { get; private set; }

    /// <summary>A spin has no executions, so a Trade Break may name one that this has not seen.</summary>
    public bool JoinedLate { get; init; }

    public ulong Seconds { get; private set; }

    /// <summary>Each symbol's status and displayed orders, as <see cref="Describe"/> gives a reader's. Option series are not on the feed.</summary>
    public static string[] Expected(Exchange exchange) =>
    [
        .. exchange.Symbols.Select(symbol => exchange.FindSymbol(symbol)!).Where(view => !view.Traits.HasFlag(ListingTraits.Option)).SelectMany(view => exchange.DisplayedBook(view.Symbol)
            .Select((order, place) => $"{view.Symbol} {place:D4} #{order.Number} {(order.IsBuy ? 'B' : 'S')} {order.Shares} at {order.Price.Units}")
            .Append($"{view.Symbol} is {"STTTHQ"[(int)view.Status]}{(view.Traits.HasFlag(ListingTraits.Restricted) ? 1 : 0)}"))
            .Where(line => !line.EndsWith("is S0", StringComparison.Ordinal)).Order(StringComparer.Ordinal),
    ];

    public static IEnumerable<(uint Sequence, byte[] Message)> Split(byte[] packet)
    {
        Assert.Equal(packet.Length, BitConverter.ToUInt16(packet));
        Assert.InRange(packet.Length, 8, 1472);
        for (var (index, at) = (0u, 8); index < packet[2]; index++, at += packet[at])
        {
            yield return (BitConverter.ToUInt32(packet, 4) + index, packet[at..(at + packet[at])]);
        }
    }

    public string[] Describe() =>
    [
        .. orders.GroupBy(order => order.Symbol).SelectMany(book => book.OrderBy(order => order.Side).ThenBy(order => order.Side == 'B' ? -order.Price : order.Price)
            .Select((order, place) => $"{book.Key} {place:D4} #{(uint)order.Id} {order.Side} {order.Shares} at {order.Price}"))
            .Concat(statuses.Where(status => status.Value != "S0").Select(status => $"{status.Key} is {status.Value}")).Order(StringComparer.Ordinal),
    ];

    public void Apply(byte[] message)
    {
        switch (message[1])
        {
            case 0x20:
                Seconds = (ulong)Number(2, 4);
                return;
            case 0x97:
                Assert.Empty(orders);
                statuses.Clear();
                ids.Clear();
                executions.Clear();
                break;
            case 0x21:
                Add(Number(15, 4), Text(19, 6), Number(25, 8));
                break;
            case 0x22:
                Add(Number(15, 2), Text(17, 6), 100 * Number(23, 2));
                break;
            case 0x2F:
                Add(Number(15, 4), Text(19, 8), Number(27, 8));
                break;
            case 0x23 or 0x24:
                Execute(Number(14, 4), message[1] == 0x23 ? 18 : 22);
                Assert.True(message[1] == 0x23 || Find().Shares - Number(14, 4) == Number(18, 4));
                Take(Number(14, 4));
                break;
            case 0x25 or 0x26:
                Take(Number(14, message[1] == 0x25 ? 4 : 2));
                break;
            case 0x27 or 0x28:
                var moved = Find();
                orders.Remove(moved);
                orders.Add(message[1] == 0x27 ? moved with { Shares = Number(14, 4), Price = Number(18, 8) } : moved with { Shares = Number(14, 2), Price = 100 * Number(16, 2) });
                break;
            case 0x29:
                orders.Remove(Find());
                break;
            case 0x2A or 0x2B or 0x30:
                Assert.True(ids.Add((ulong)Number(6, 8)));
                Execute(Number(15, message[1] == 0x2B ? 2 : 4), message.Length - 8);
                break;
            case 0x2C:
                Assert.True(executions.Remove((ulong)Number(6, 8), out var broken) || JoinedLate);
                Volume -= broken;
                break;
            case 0x31:
                statuses[Text(6, 8)] = Text(14, 2);
                break;
        }

        Assert.InRange(Number(2, 4), 0, 999_999_999);

        long Number(int at, int length) => BitConverter.ToInt64([.. message.AsSpan(at, length), .. new byte[8]]);

        string Text(int at, int length) => Encoding.ASCII.GetString(message, at, length).TrimEnd();

        Order Find() => Assert.Single(orders, order => order.Id == Number(6, 8));

        void Add(long shares, string symbol, long price)
        {
            ids.Add((ulong)Number(6, 8));
            Assert.DoesNotContain(orders, order => order.Id == Number(6, 8));
            orders.Add(new(Number(6, 8), symbol, (char)message[14], shares, price));
        }

        void Execute(long shares, int idAt)
        {
            Assert.True(executions.TryAdd((ulong)Number(idAt, 8), shares));
            Volume += shares;
        }

        void Take(long shares)
        {
            var order = Find();
            Assert.InRange(shares, 1, order.Shares);
            orders[orders.IndexOf(order)] = order with { Shares = order.Shares - shares };
            orders.RemoveAll(left => left.Shares == 0);
        }
    }

    private sealed record Order(long Id, string Symbol, char Side, long Shares, long Price);
}
