using AuctionEngine.Engine;

namespace AuctionEngine.Tests;

/// <summary>Queries on a book that is too large to copy. What one allocates stands in for what it costs.</summary>
public sealed class QueryCostTests
{
    private const string Symbol = "ZVZZT";
    private const int Many = 20_000;

    private static readonly MarketTime Morning = MarketTime.At(new DateOnly(2012, 3, 23), new TimeOnly(10, 0));

    [Theory]
    [InlineData(CommandAction.Halt)]
    [InlineData(CommandAction.Bust)]
    [InlineData(CommandAction.ForceCancel)]
    [InlineData(CommandAction.Resume)]
    [InlineData(CommandAction.Release)]
    public void A_dry_run_shows_what_the_command_does_and_costs_no_more_on_a_book_ten_times_the_size(
        CommandAction action)
    {
        var command = new Command { Time = Morning, Action = action, Symbol = Symbol };
        command = action switch
        {
            CommandAction.Bust => command with { Id = "7" },
            CommandAction.ForceCancel => command with { Id = "rest7", Member = "BIG" },
            _ => command,
        };
        var (real, dry) = (new EventLog(), new EventLog());
        var (small, large) = (Busy(Many / 10, action, new EventLog()), Busy(Many, action, real));
        large.DryRun(command, dry);
        small.DryRun(command, new EventLog());

        Assert.InRange(
            Allocated(() => large.DryRun(command, new EventLog())),
            1,
            1.2 * Allocated(() => small.DryRun(command, new EventLog())));
        var before = real.Events.Count;
        Assert.True(large.Apply(command));
        Assert.Equal(real.Events.Skip(before).Where(IsShown), dry.Events.Where(IsShown));
        Assert.Contains(dry.Events, IsShown);

        bool IsShown(IExchangeEvent e) => e.Kind.IsPublic() || action == CommandAction.ForceCancel;
    }

    [Fact]
    public void A_page_begins_at_its_place_though_that_order_and_thousands_after_it_have_gone()
    {
        var exchange = Busy(Many, CommandAction.Halt, new EventLog());
        var next = exchange.PageOfOrders("BIG", Symbol, default, 11)[10];
        foreach (var number in Enumerable.Range(10, Many / 2))
        {
            Assert.True(exchange.Apply(Command.Cancel(Morning, Symbol, $"rest{number}") with { Member = "BIG" }));
        }

        Assert.Equal(
            [$"rest{10 + (Many / 2)}", $"rest{11 + (Many / 2)}"],
            exchange.PageOfOrders("BIG", null, next.Place, 2).Select(entry => $"{entry.Order.Id}"));
        Assert.InRange(Allocated(() => exchange.PageOfOrders("BIG", null, next.Place, 2)), 1, 4_000);
        Assert.Equal(Many / 2, exchange.OpenOrders(Symbol, "BIG").Count);
    }

    [Fact]
    public void A_member_that_has_entered_far_more_than_the_book_holds_still_has_its_orders_in_order()
    {
        var (exchange, random, open) = (new Exchange(new EventLog()), new Random(1), new List<int>());
        exchange.Apply(Command.List(Morning, Symbol, 10m));
        exchange.Apply(Command.New(Morning, Symbol, "other", Side.Buy, OrderType.Limit, 100, 10m) with
        {
            Member = "OTHER",
        });
        for (var number = 0; number < 5_000; number++)
        {
            exchange.Apply(Command.New(Morning, Symbol, $"{number}", Side.Buy, OrderType.Limit, 100, 10m));
            open.Add(number);
            if (open.Count > 30)
            {
                var gone = open[random.Next(open.Count)];
                exchange.Apply(Command.Cancel(Morning, Symbol, $"{gone}"));
                open.Remove(gone);
            }

            if (number % 700 == 0)
            {
                Assert.Equal(
                    open.Select(id => $"{id}"),
                    exchange.PageOfOrders("", Symbol, default, 100).Select(entry => $"{entry.Order.Id}"));
            }
        }
    }

    [Fact]
    public void A_members_symbols_come_in_listing_order_without_those_that_it_has_left()
    {
        var exchange = new Exchange(new EventLog());
        foreach (var symbol in (string[])["C", "A", "D", "B"])
        {
            exchange.Apply(Command.List(Morning, symbol, 10m));
        }

        foreach (var symbol in (string[])["B", "A", "C"])
        {
            exchange.Apply(Command.New(Morning, symbol, "1", Side.Buy, OrderType.Limit, 100, 10m));
        }

        exchange.Apply(Command.Cancel(Morning, "A", "1"));
        Assert.Equal(["C", "B"], exchange.PageOfOrders("", null, default, 10).Select(entry => entry.Order.Symbol));
        Assert.Equal(["C", "B"], exchange.ListingsOf(member: 0).Select(listing => listing.Symbol));
        exchange.AdvanceTo(Morning + TimeSpan.FromDays(1));
        Assert.Empty(exchange.ListingsOf(member: 0));
    }

    private static long Allocated(Action query)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        query();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>A symbol with so many trades and resting orders, and in a state that admits an action.</summary>
    private static Exchange Busy(int count, CommandAction action, EventLog log)
    {
        var exchange = new Exchange(log);
        exchange.Apply(Command.List(Morning, Symbol, 10m));
        for (var number = 0; number < count; number++)
        {
            var cents = (1 + (number % 20)) / 100m;
            Enter($"buy{number}", Side.Buy, 10m + (number % 2 / 100m), "BUYER");
            Enter($"sell{number}", Side.Sell, 10m, "SELLER");
            Enter($"rest{number}", (Side)(number % 2), number % 2 == 0 ? 9.9m - cents : 10.1m + cents, "BIG");
        }

        if (action is CommandAction.Resume or CommandAction.Release)
        {
            exchange.Apply(new() { Time = Morning, Action = CommandAction.Halt, Symbol = Symbol });
        }

        if (action == CommandAction.Release)
        {
            exchange.Apply(new() { Time = Morning, Action = CommandAction.Resume, Symbol = Symbol });
            Assert.True(count > BookExcerpt.MostOrdersCopied);
            for (var number = 0; number < count / 4; number++)
            {
                Enter($"auction{number}", Side.Buy, 10.2m + (number % 5 / 100m), "BUYER");
            }
        }

        return exchange;

        void Enter(string id, Side side, decimal price, string member) =>
            Assert.True(
                exchange.Apply(Command.New(Morning, Symbol, id, side, OrderType.Limit, 100, price) with
                {
                    Member = member,
                }));
    }
}
