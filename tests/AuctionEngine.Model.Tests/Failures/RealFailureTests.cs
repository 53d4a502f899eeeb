namespace AuctionEngine.Model.Tests;

/// <summary>What has gone wrong at real exchanges. docs/architecture.md tells each story.</summary>
public class RealFailureTests
{
    private static readonly DateOnly Day = new(2012, 3, 23);

    [Theory]
    [InlineData(8, 30)]
    [InlineData(9, 27)]
    [InlineData(9, 29)]
    [InlineData(11, 0)]
    [InlineData(15, 54)]
    [InlineData(15, 59)]
    [InlineData(16, 30)]
    public void Bats_2012_every_kind_of_order_comes_through_every_transition(int hour, int minute)
    {
        foreach (var (rulebook, isIpo) in new[] { (Rulebook.Bats2011, true), (Rulebook.Bats2011, false), (Rulebook.Bats2012, true), (Rulebook.Bats2012, false) })
        {
            var start = At(hour, minute);
            Command Desk(CommandAction action, int seconds) => new() { Time = start + TimeSpan.FromSeconds(seconds), Action = action, Symbol = "BATS" };
            var script = new Script(
            [
                Command.List(At(8, 0), "BATS", 16m, isIpo ? ListingTraits.Ipo : ListingTraits.Restricted),
                .. EveryKindOfOrder(At(8, 0), "early"),
                Desk(CommandAction.Halt, 0),
                Desk(isIpo ? CommandAction.Ipo : CommandAction.Resume, 0),
                Desk(CommandAction.Quote, 1) with { Bid = 15.99m, Ask = 16.01m },
                .. EveryKindOfOrder(start + TimeSpan.FromSeconds(2), "quoted"),
                Desk(CommandAction.Release, 90),
                .. EveryKindOfOrder(start + TimeSpan.FromSeconds(90), "after"),
                Command.Advance(At(17, 0)),
            ], rulebook with { UpdateInterval = TimeSpan.FromMinutes(1) }, Seed: 0);

            Assert.Null(Judge.AgainstModelAndAuditor(script));
            Assert.Contains(script.PlayEngine(), e => e is AuctionResult { Auction: AuctionKind.Ipo or AuctionKind.Halt, Shares: > 0 });
        }
    }

    [Fact]
    public void Facebook_2012_no_rate_of_cancels_restarts_or_delays_the_cross()
    {
        var (start, end) = (At(11, 0), At(11, 5));
        List<Command> commands =
        [
            Command.List(start, "FB", 38m, ListingTraits.Ipo),
            new() { Time = start, Action = CommandAction.Ipo, Symbol = "FB", Duration = end - start },
            Command.New(start, "FB", "seller", Side.Sell, OrderType.Limit, 100, 38m),
            Command.New(start, "FB", "b0", Side.Buy, OrderType.Limit, 100, 38m),
        ];

        // A replacement every nanosecond, up to and past the instant of the cross.
        for (var number = 1; number <= 20_010; number++)
        {
            var time = MarketTime.FromUnixNanoseconds(end.UnixNanoseconds - 20_001 + number);
            commands.AddRange(Command.Cancel(time, "FB", $"b{number - 1}"), Command.New(time, "FB", $"b{number}", Side.Buy, OrderType.Limit, 100, 38m));
        }

        var events = new Script(commands, Rulebook.Bats2011, Seed: 0).PlayEngine();

        Assert.Equal(end, Assert.Single(events.OfType<AuctionResult>()).Time);
        Assert.Equal("b20000", Assert.Single(events.OfType<Trade>()).BuyId.ToString());
        Assert.Equal(RejectReason.UnknownOrder, Assert.Single(events.OfType<CommandRejected>()).Reason);
    }

    [Fact]
    public void Nyse_Arca_2017_every_symbol_gets_one_close_whatever_state_it_is_in()
    {
        CommandAction[][] states =
        [
            [], [CommandAction.Halt], [CommandAction.Halt, CommandAction.Resume], [CommandAction.Halt, CommandAction.Resume, CommandAction.Release],
            [CommandAction.Suspend], [CommandAction.Delay], [CommandAction.Delay, CommandAction.Suspend], [CommandAction.Suspend, CommandAction.Reinstate],
        ];
        var symbols = Enumerable.Range(0, 800).Select(number => $"S{number}").ToList();
        var commands = symbols.SelectMany((symbol, number) => states[number % states.Length]
            .Select(action => new Command { Time = At(15, 50), Action = action, Symbol = symbol, Auction = AuctionKind.Close, Duration = TimeSpan.FromMinutes(10) })
            .Prepend(Command.New(At(15, 50), symbol, "b", Side.Buy, OrderType.Moc, 100))
            .Prepend(Command.New(At(15, 50), symbol, "s", number % 3 == 0 ? Side.Buy : Side.Sell, OrderType.Moc, 100))
            .Prepend(Command.List(At(15, 50), symbol, 10m)));

        var events = new Script([.. commands, Command.Advance(At(17, 0))], Rulebook.Bats2011, Seed: 0).PlayEngine();

        Assert.DoesNotContain(events, e => e is CommandRejected or EngineFault);
        Assert.Equal(symbols.Order(), events.OfType<OfficialPrice>().Where(price => price.Auction == AuctionKind.Close).Select(price => price.Symbol).Order());
        Assert.Equal(700, events.Count(e => e is StatusChanged { Status: TradingStatus.AfterHours }));
        Assert.Equal(2 * 800 * 100, events.OfType<Trade>().Sum(trade => 2 * trade.Quantity) + events.OfType<OrderCancelled>().Sum(cancel => cancel.Quantity));
    }

    private static MarketTime At(int hour, int minute) => MarketTime.At(Day, new TimeOnly(hour, minute));

    /// <summary>Every combination that any hour takes. Those that this hour does not are rejected, which is checked too.</summary>
    private static IEnumerable<Command> EveryKindOfOrder(MarketTime time, string batch) => (
        from type in Enum.GetValues<OrderType>().Except([OrderType.Mmpi])
        from tif in type is OrderType.Limit or OrderType.Market ? Enum.GetValues<TimeInForce>() : [TimeInForce.Day]
        from flag in Enum.GetValues<OrderInstructions>().Where(flag => type == OrderType.Limit || flag is 0 or OrderInstructions.NoSlide or OrderInstructions.Route)
        from display in type == OrderType.Limit && flag is OrderInstructions.None or OrderInstructions.NoSlide
            ? new long?[] { null, 0, 100 }
            : [null]
        from side in new[] { Side.Buy, Side.Short, Side.Buy, Side.Sell }
        select new Command { Time = time, Symbol = "BATS", Type = type, TimeInForce = tif, Instructions = flag, Display = display, Side = side, Quantity = 300 })
        .Select((order, number) => order with
        {
            Id = $"{batch}{number}",
            Price = order.Type is OrderType.Market or OrderType.Moo or OrderType.Moc ? (Price?)null : 15.98m + (0.01m * (number % 5)),
        });
}
