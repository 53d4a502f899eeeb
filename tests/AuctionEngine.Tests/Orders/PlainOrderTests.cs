using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Tests;

/// <summary>What the short ways through the engine must not change. Random days check their results.</summary>
public class PlainOrderTests
{
    private static readonly MarketTime Now = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));

    [Fact]
    public void An_order_fits_a_cache_line() => Assert.Equal(64, Unsafe.SizeOf<Order>());

    [Fact]
    public void Every_byte_is_judged_in_every_place_of_a_short_id()
    {
        foreach (var length in Enumerable.Range(3, 7))
        {
            foreach (var place in Enumerable.Range(0, length))
            {
                var isInside = place > 0 && place < length - 1;
                var allowed = Enumerable.Range(0, 256).Where(value =>
                {
                    var id = Enumerable.Repeat((byte)(place % 2 == 0 ? '!' : '~'), length).ToArray();
                    id[place] = (byte)value;
                    return Names.IsText(id);
                });

                Assert.Equal(isInside ? Enumerable.Range(' ', 95) : Enumerable.Range('!', 94), allowed);
            }
        }
    }

    [Fact]
    public void A_rejection_whose_sentence_is_made_late_is_like_any_other()
    {
        var log = new EventLog();
        new Exchange(log).Apply([Command.List(Now, "ZVZZT", 10m), Command.Cancel(Now, "ZVZZT", "b1")]);

        var rejection = Assert.Single(log.Events.OfType<CommandRejected>());
        var renamed = rejection with { Id = "b2" };
        const string Text = "There is no open order 'b1' in ZVZZT; it may have been filled or cancelled.";
        var worded = rejection with { Message = Text };

        Assert.Equal(worded.Message, renamed.Message);
        Assert.Equal(worded, rejection);
        Assert.Equal(worded.GetHashCode(), rejection.GetHashCode());
        Assert.NotEqual(worded with { Message = "Another." }, rejection);
    }

    [Fact]
    public void A_span_follows_a_symbol_that_is_delisted_and_listed_again_within_it()
    {
        var log = new EventLog();
        var exchange = new Exchange(log);
        var monday = Now + TimeSpan.FromDays(3);
        exchange.Apply([Command.List(Now, "ZVZZT", 10m), Buy(Now, "b1")]);
        exchange.Apply(new() { Time = Now, Action = CommandAction.Delist, Symbol = "ZVZZT" });

        var rejected = exchange.Apply([Buy(monday, "b2"), Command.List(monday, "ZVZZT", 10m), Buy(monday, "b3")]);

        Assert.Equal(1, rejected);
        Assert.Equal(RejectReason.UnknownSymbol, Assert.Single(log.Events.OfType<CommandRejected>()).Reason);
        Assert.Equal("b3", Assert.Single(exchange.OpenOrders("ZVZZT")).Id.ToString());
    }

    [Fact]
    public void A_span_follows_a_member_whose_first_order_is_within_it()
    {
        var log = new EventLog();
        var exchange = new Exchange(log);
        exchange.Apply(Command.List(Now, "ZVZZT", 10m));
        Command[] commands =
        [
            Buy(Now, "b1"), Buy(Now, "b1"), Buy(Now, "b2"), Command.Modify(Now, "ZVZZT", "b2", 50, 9m),
            Command.Cancel(Now, "ZVZZT", "b1"),
        ];

        exchange.Apply([.. commands.Select(command => command with { Member = "NEW" })]);

        Assert.Equal(RejectReason.DuplicateId, Assert.Single(log.Events.OfType<CommandRejected>()).Reason);
        Assert.Equal(["b2 50"], exchange.OpenOrders("ZVZZT").Select(order => $"{order.Id} {order.OpenQuantity}"));
    }

    [Fact]
    public void Each_of_many_members_has_its_own_orders_listed()
    {
        const int Members = 40;
        var exchange = new Exchange(new EventLog());
        exchange.Apply(Command.List(Now, "ZVZZT", 10m));
        var numbers = Enumerable.Range(0, 100 * Members).ToList();
        foreach (var number in numbers)
        {
            var member = $"M{number % Members}";
            exchange.Apply(Buy(Now, $"b{number}") with { Member = member });
            if (number % 3 == 0)
            {
                exchange.Apply(Command.Cancel(Now, "ZVZZT", $"b{number}") with { Member = member });
            }
        }

        Assert.All(
            numbers.Where(number => number % 3 != 0).GroupBy(number => $"M{number % Members}"),
            own => Assert.Equal(
                own.Select(number => $"b{number}"),
                exchange.OpenOrders("ZVZZT", own.Key).Select(order => $"{order.Id}")));
    }

    private static Command Buy(MarketTime time, string id) =>
        Command.New(time, "ZVZZT", id, Side.Buy, OrderType.Limit, 100, 9m);
}
