using AuctionEngine.Scenarios.Profit;

namespace AuctionEngine.Scenarios.Tests;

public sealed class ProfitTests
{
    private const string Symbol = "ZVZZT";

    [Fact]
    public void A_position_is_valued_at_each_days_close()
    {
        var exchange = Bought(100).At("2012-03-26 12:00").Tape(100, 10.50m);
        Assert.Equal((null, 10.50m, 30m), Valued(exchange.Profit("ME").Symbols[1]));

        var report = exchange.Tape(100, 11.00m).RunToEnd().Profit("ME");

        Assert.Equal([(10.20m, 10.20m, 0m), (11.00m, 11.00m, 80m)], report.Symbols.Select(Valued));
        Assert.Equal(
            (100, -1_020m, 80m, 1m, 20m),
            (report.Total.Position, report.Total.Cash, report.Total.Profit, report.Total.FillRate, report.Total.EntrySlippage));
        Assert.Equal((10.00m, 20m), (report.Symbols[0].CloseWithout, report.Total.CloseSlippage));
    }

    [Fact]
    public void A_broken_trade_counts_for_nothing()
    {
        var total = Bought(100).Send(Desk(CommandAction.Bust) with { Id = "1" }).Profit("ME").Total;

        Assert.Equal(new() { Orders = 1, OrderedShares = 100, CloseSlippage = 0 }, total);
    }

    [Fact]
    public void A_corrected_close_restates_its_day()
    {
        var exchange = Bought(100).Send(Desk(CommandAction.CorrectOfficial) with
        {
            Auction = AuctionKind.Close,
            Price = 10.30m,
        });
        Assert.Equal(10m, exchange.Profit("ME").Total.Profit);

        // After the split the previous close is that of half a share.
        exchange.Send(Desk(CommandAction.Split) with { Ratio = new(2, 1) }).At("2012-03-26 08:00");
        exchange.Send(Desk(CommandAction.CorrectClose) with { Price = 5.25m }).RunToEnd();

        Assert.Equal([(10.50m, 10.50m, 30m), (5.25m, 5.25m, 0m)], exchange.Profit("ME").Symbols.Select(Valued));
    }

    [Fact]
    public void Splits_and_dividends_change_no_profit()
    {
        var exchange = Bought(105)
            .Send(Desk(CommandAction.Dividend) with { Price = 0.20m })
            .Send(Desk(CommandAction.Split) with { Ratio = new(1, 10) })
            .At("2012-03-26 17:00");

        var (mine, theirs) = (exchange.Profit("ME").Days[1], exchange.Profit("OTHER").Days[1]);

        Assert.Equal((10, 21m + 50m, 0m), (mine.Position, mine.Cash, mine.Profit));
        Assert.Equal((-10, -71m, 0m), (theirs.Position, theirs.Cash, theirs.Profit));
    }

    [Fact]
    public void A_fill_on_another_market_counts_and_a_modify_adds_to_the_shares_ordered()
    {
        var exchange = new TestExchange().List(Symbol, 10.00m).At("10:00").Quote(10.00m, 10.04m).As("ME")
            .Send(Command.New(default, Symbol, "r", Side.Buy, OrderType.Limit, 300, 10.04m) with
            {
                Member = "ME",
                Instructions = OrderInstructions.Route,
            })
            .Send(Desk(CommandAction.RouteResult) with { Id = "r", Member = "ME", Quantity = 300, Price = 10.04m })
            .Buy("b", 100, OrderType.Limit, 9.00m).Modify("b", 300);

        var total = exchange.Profit("ME").Total;

        Assert.Equal(
            (300, 0.5m, -3_012m, 6m, null),
            (total.Position, total.FillRate, total.Cash, total.EntrySlippage, total.CloseSlippage));
    }

    [Fact]
    public void A_late_order_is_measured_from_the_feeds_reference_price()
    {
        var exchange = new TestExchange().List(Symbol, 10.00m).At("15:00").Quote(10.00m, 10.10m)
            .Buy("b", 100, OrderType.Moc).Sell("s", 100, OrderType.Loc, 10.08m)
            .At("15:56").As("ME").Sell("late", 100, OrderType.Lloc, 10.02m).Quote(10.00m, 10.02m).RunToEnd();

        // The feed gave 10.08, where the middle of the range was 10.05.
        var day = exchange.Profit("ME").Symbols[0];
        Assert.Equal((100, 10.02m, 6m), (day.Sold, day.Close, day.EntrySlippage));
    }

    [Fact]
    public void The_market_without_a_member_breaks_the_same_trade_under_another_number()
    {
        var exchange = new TestExchange().List(Symbol, 10.00m).At("10:00");
        foreach (var (buyer, price) in new[] { ("ME", 10.10m), ("A", 10.20m), ("B", 10.30m) })
        {
            exchange.As("OTHER")
                .Sell(buyer, 100, OrderType.Limit, price)
                .As(buyer)
                .Buy("b", 100, OrderType.Limit, price);
            exchange.As("OTHER").Cancel(buyer);
        }

        var day = exchange.Send(Desk(CommandAction.Bust) with { Id = "3" }).RunToEnd().Profit("ME").Symbols[0];

        Assert.Equal((10.20m, 10.20m), (day.Close, day.CloseWithout));
    }

    [Fact]
    public void On_random_days_the_members_profits_cancel_out_but_for_routes_and_fractions_of_shares()
    {
        var traded = 0;
        for (var seed = 1; seed <= 120; seed++)
        {
            var day = seed % 2 == 0 ? RandomScenario.Us2026(seed) : RandomScenario.MixedWithEveryCommand(seed);
            var leftOut = new HashSet<string>();
            var books = new Bookkeeper(day.Commands.Select(command => command.Member))
            {
                Listener = e =>
                {
                    Assert.IsNotType<EngineFault>(e);
                    leftOut.UnionWith(e is RouteFilled or CorporateAction { Ratio: not null } ? [e.Symbol] : []);
                },
            };
            books.Attach(new(books, day.Rulebook, day.Seed));
            foreach (var command in day.Commands)
            {
                books.Apply(command);
            }

            var rows = books.Ledgers
                .SelectMany(ledger => ledger.Report().Symbols)
                .Where(row => !leftOut.Contains(row.Symbol!));
            foreach (var members in rows.GroupBy(row => (row.Date, row.Symbol)))
            {
                Assert.Equal(
                    (seed, 0, 0m, 0m),
                    (seed, members.Sum(
                        row => row.Position), members.Sum(row => row.Cash), members.Sum(row => row.Profit)));
                Assert.All(members, row => Assert.InRange(row.FillRate ?? 0, 0, 1));
                traded += members.Any(row => row.Profit != 0) ? 1 : 0;
            }
        }

        Assert.True(traded > 40, $"Only {traded} days had a profit.");
    }

    [Fact]
    public void A_stream_gives_the_same_profit_and_keeps_no_events()
    {
        var path = Repository.PathOf("samples/SnapshotTests/rebalance.csv");
        var stream = Trade(TestExchange.Stream(path, ["ME"]));
        var loaded = Trade(TestExchange.Load(path));

        Assert.Equal(loaded.Profit("ME").Symbols, stream.Profit("ME").Symbols);
        Assert.Equal(
            (5_000, 25.25m, 1_150m),
            (stream.Profit(
                "ME").Total.Sold, stream.Profit(
                    "ME").Symbols[0].CloseWithout, stream.Profit("ME").Total.CloseSlippage));
        Assert.Equal(loaded.Now, stream.Now);
        Assert.Throws<InvalidOperationException>(() => stream.Outcome());
        Assert.Throws<ArgumentException>(() => stream.Profit("OTHER"));

        static TestExchange Trade(TestExchange exchange) => exchange.As("ME").On<AuctionUpdate>((market, update) =>
        {
            if (update is { Auction: AuctionKind.Close, ImbalanceSide: Side.Buy, ImbalanceShares: >= 1_000 })
            {
                market.Sell($"{update.Time}", update.ImbalanceShares / 2, OrderType.Lloc, update.ReferenceHigh);
            }
        }).RunToEnd();
    }

    /// <summary>ME has just bought some shares from OTHER in the close, at 10.20.</summary>
    private static TestExchange Bought(long shares) => new TestExchange().List(Symbol, 10.00m).At("15:00")
        .As("OTHER").Sell("s", shares, OrderType.Loc, 10.20m)
        .As("ME").Buy("b", shares, OrderType.Moc)
        .At("16:00");

    private static Command Desk(CommandAction action) => new() { Action = action, Symbol = Symbol };

    private static (decimal? Close, decimal? Mark, decimal Profit) Valued(ProfitFigures day) =>
        (day.Close, day.Mark, day.Profit);
}
