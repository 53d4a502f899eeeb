using static AuctionEngine.OrderType;

namespace AuctionEngine.Scenarios.Tests;

public sealed class TestExchangeTests
{
    private const string TwoSymbols = """
        time,action,symbol,id,member,side,type,qty,price
        ,list,AAA,,,,,,10
        ,list,BBB,,,,,,20
        15:00,new,AAA,b,FUND,buy,moc,500,
        15:55,new,BBB,row,FUND,sell,lloc,100,20
        """;

    [Fact]
    public void The_outcome_has_a_line_for_each_headline_and_each_order()
    {
        var exchange = new TestExchange().List("ZVZZT", 10m)
            .At("09:00").Buy("b1", 300, Loo, 10.05m).Sell("s1", 150, Moo).Sell("s2", 100, Moo).Modify("s2", 50).Cancel("nobody")
            .At("09:29").Cancel("b1").Buy("b2", 100, Moo)
            .At("10:00").As("FIRM").Buy("rests", 1_000, Limit, 9m).Tape(100, 9m).Halt("News\u001b[2J")
            .At("2012-03-26 08:00").Resume().Buy("rests", 10, Limit, 9m);

        Assert.Equal(
            """
            ZVZZT 2012-03-23
              09:00:00 cancel nobody rejected (unknown_order)
              09:30:00 open auction: 200 at 10.00
              09:30:00 official open: 10.00
              10:00:00 short sales restricted (triggered)
              10:00:00 halted: News\u001b[2J
              16:00:00 official close: 9.00 (fallback)
              b1 buy 300 LOO at 10.05: cancel rejected (locked); 200 filled at 10.00 in the open auction; 100 cancelled (auction_ended)
              s1 sell 150 MOO: 150 filled at 10.00 in the open auction
              s2 sell 100 MOO: modified to 50; 50 filled at 10.00 in the open auction
              b2: rejected (outside_window)
              FIRM/rests buy 1,000 limit at 9.00: 1,000 cancelled (expired)

            ZVZZT 2012-03-26
              08:00:00 quote_only
              FIRM/rests buy 10 limit at 9.00: 10 open
            """,
            exchange.Outcome());
    }

    [Fact]
    public void A_reaction_runs_at_its_update_for_its_symbol_and_member_and_before_that_instants_rows()
    {
        var exchange = TestExchange.Parse(TwoSymbols)
            .As("ME").On<AuctionUpdate>((market, update) =>
            {
                if (update is { Auction: AuctionKind.Close, ImbalanceSide: Side.Buy })
                {
                    market.Sell("answer", update.ImbalanceShares, Lloc, update.ReferencePrice);
                }
            })
            .As("OTHER").In("BBB").At("15:59").Buy("outside", 1, Lloc, 1m).RunToEnd();

        Assert.Equal(
            ["15:00:00 AAA FUND b", "15:55:00 AAA ME answer", "15:55:00 BBB FUND row", "15:59:00 BBB OTHER outside"],
            exchange.Events.OfType<OrderAccepted>().Select(order => $"{order.Time.ToClockString()} {order.Symbol} {order.Member} {order.Id}"));
        Assert.EndsWith("16:00:00 official close: 10.00\n  ME/answer sell 500 LLOC at 10.00: 500 filled at 10.00 in the close auction", exchange.Outcome("ME"), StringComparison.Ordinal);
        Assert.Equal("no orders", exchange.Outcome("NOBODY"));
    }

    [Fact]
    public void Stepping_the_clock_gives_the_events_of_a_plain_run()
    {
        for (var seed = 1; seed <= 20; seed++)
        {
            var scenario = RandomScenario.Mixed(seed);
            var csv = ScenarioWriter.ToText(scenario.Commands, seed, scenario.Rulebook);
            using var reader = ScenarioReader.FromText(csv);
            var plain = new EventLog();
            ScenarioPlayer.Play(reader, new Exchange(plain, scenario.Rulebook, seed));

            var heard = new List<IExchangeEvent>();
            var stepped = TestExchange.Parse(csv).On<IExchangeEvent>((_, e) => heard.Add(e)).After(TimeSpan.FromHours(9.5)).RunToEnd();

            Assert.Equal(plain.Events, stepped.Events);
            Assert.Equal(plain.Events, heard);
            Assert.Equal(plain.Events.Count(e => e is OrderAccepted or CommandRejected { Action: CommandAction.New }), stepped.Outcome().Split('\n').Count(line => line is [' ', ' ', ..] and not [_, _, _, _, ':', _, _, ':', ..]));
        }
    }

    [Fact]
    public void The_same_seed_ends_an_ipo_at_the_same_time_and_another_seed_at_another()
    {
        static string Ipo(long seed) => new TestExchange(seed: seed).List("NEW", 16m, ListingTraits.Ipo).At("10:00").StartIpo().At("11:00").Outcome();

        Assert.Equal(Ipo(1), Ipo(1));
        Assert.NotEqual(Ipo(1), Ipo(2));
    }

    [Fact]
    public void A_files_end_row_stops_the_run() =>
        Assert.Equal(new TimeOnly(12, 0), TestExchange.Parse("time,action,symbol,price\n,list,A,1\n12:00,end,,").RunToEnd().Now.TimeOfDay);

    [Fact]
    public void Mistakes_in_a_test_are_named()
    {
        Assert.Contains("cannot go back to 2012-03-23 09:00:00", Assert.Throws<ArgumentOutOfRangeException>(() => new TestExchange().At("10:00").At("9:00")).Message);
        Assert.Contains("'noon' is not a time", Assert.Throws<FormatException>(() => new TestExchange().At("noon")).Message);
        Assert.Contains("Call List first", Assert.Throws<InvalidOperationException>(() => new TestExchange().Buy("b", 1, Moo)).Message);
        Assert.Contains("Choose one with In", Assert.Throws<InvalidOperationException>(() => TestExchange.Parse(TwoSymbols).Halt()).Message);
        Assert.Contains("no order 'x'", Assert.ThrowsAny<ArgumentException>(() => TestExchange.Parse(TwoSymbols).In("AAA").RunToEnd().Explain(AuctionKind.Close, "x")).Message);
        Assert.Equal(2, Assert.Throws<ScenarioException>(() => TestExchange.Parse("time,action,symbol,price\n,list,A,ten")).Line);
    }

    [Fact]
    public void A_reaction_may_neither_move_the_clock_nor_answer_itself_for_ever()
    {
        var impatient = TestExchange.Parse(TwoSymbols).On<AuctionUpdate>((market, _) => market.At("16:00"));
        var echoing = new TestExchange().List("A", 1m).On<CommandRejected>((market, _) => market.Cancel("again"));

        Assert.Contains("cannot move the clock", Assert.Throws<InvalidOperationException>(impatient.RunToEnd).Message);
        Assert.Contains("keep answering their own commands", Assert.Throws<InvalidOperationException>(() => echoing.Cancel("first")).Message);
    }
}
