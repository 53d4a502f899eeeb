namespace AuctionEngine.Model.Tests;

/// <summary>
/// M has permitted A, and rests an order for 10 at the away quote with an improved price two cents better.
/// Each case is told for a bid of 1.00 in a market of 1.00 x 1.10, and played for both sides at each place on the price grid.
/// </summary>
public class WorkedCaseTests
{
    private const string Series = "SPY120421C00140000";
    private static readonly MarketTime Ten = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));

    /// <summary>The side of M's order, whether the series is in pennies, M's price, and the next two steps toward the other side.</summary>
    public static TheoryData<Side, bool, decimal, decimal, decimal> Markets => new()
    {
        { Side.Buy, false, 1.00m, 1.05m, 1.10m },
        { Side.Sell, false, 1.10m, 1.05m, 1.00m },
        { Side.Buy, false, 4.00m, 4.10m, 4.20m },
        { Side.Sell, false, 4.20m, 4.10m, 4.00m },
        { Side.Buy, false, 2.95m, 3.00m, 3.10m },
        { Side.Sell, false, 3.10m, 3.00m, 2.95m },
        { Side.Buy, true, 4.00m, 4.05m, 4.10m },
        { Side.Sell, true, 4.10m, 4.05m, 4.00m },
        { Side.Buy, true, 1.00m, 1.01m, 1.02m },
        { Side.Sell, true, 1.10m, 1.09m, 1.08m },
    };

    [Theory]
    [MemberData(nameof(Markets))]
    public void A_directed_order_gets_the_improved_price_and_its_rest_is_slid(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play([market.Maker, market.Order("A", 15, price, "M")], $"10 at {market.Better(2)} with M, directed", $"ranked {price}, displayed {next}");
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void A_sender_that_is_not_permitted_gets_the_displayed_price(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play([market.Maker, market.Order("B", 5, price, "M")], $"5 at {price} with M");
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void An_order_that_is_not_directed_gets_the_displayed_price(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play([market.Maker, market.Order("A", 5, price, null)], $"5 at {price} with M");
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void A_directed_order_that_cannot_reach_the_improved_price_rests(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play([market.Maker, market.Order("A", 5, market.Better(3), "M")], market.StepIsOneCent ? [] : [$"ranked {market.Better(3)}, displayed {next}"]);
    }

    // Where the step is one cent, C's order is displayed at its own price. M is then not at the best price, and so not eligible.
    [Theory]
    [MemberData(nameof(Markets))]
    public void A_later_order_at_the_improved_price_comes_first(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play(
            [market.Maker, market.Rival(market.Better(2)), market.Order("A", 8, price, "M")],
            $"4 at {market.Better(2)} with C",
            market.StepIsOneCent ? $"4 at {price} with M" : $"4 at {market.Better(2)} with M, directed");
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void An_order_at_a_worse_price_comes_after(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play(
            [market.Maker, market.Rival(market.Better(1)), market.Order("A", 12, price, "M")],
            market.StepIsOneCent ? [$"4 at {market.Better(1)} with C", $"8 at {price} with M"] : [$"10 at {market.Better(2)} with M, directed", $"2 at {market.Better(1)} with C"]);
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void An_earlier_order_at_the_displayed_price_comes_after(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play([market.Rival(price), market.Maker, market.Order("A", 5, price, "M")], $"5 at {market.Better(2)} with M, directed");
    }

    [Theory]
    [MemberData(nameof(Markets))]
    public void A_market_maker_that_the_away_quote_has_passed_is_not_eligible(Side side, bool penny, decimal price, decimal next, decimal afterNext)
    {
        var market = new Market(side, penny, price, next, afterNext);
        market.Play([market.Maker, market.AwayQuote(next), market.Order("A", 5, price, "M")], $"ranked {next}, displayed {afterNext}");
    }

    private sealed record Market(Side Side, bool Penny, decimal Price, decimal Next, decimal AfterNext)
    {
        public bool StepIsOneCent => Next == Better(1);

        public Command Maker => Command.New(Ten, Series, "m", Side, OrderType.Mmpi, 10, Price) with { Member = "M", ImprovePrice = Better(2) };

        public decimal Better(int cents) => Price + (cents * (Side == Side.Buy ? 0.01m : -0.01m));

        public Command Rival(decimal price) => Command.New(Ten, Series, "c", Side, OrderType.Limit, 4, price) with { Member = "C" };

        public Command Order(string member, int contracts, decimal price, string? directedTo) =>
            Command.New(Ten, Series, "a", Side == Side.Buy ? Side.Sell : Side.Buy, OrderType.Limit, contracts, price) with { Member = member, DirectedTo = directedTo };

        public Command AwayQuote(decimal near)
        {
            var far = StepIsOneCent ? Better(10) : AfterNext;
            return Side == Side.Buy ? Command.Quote(Ten, Series, near, far) : Command.Quote(Ten, Series, far, near);
        }

        /// <summary>Checks what happens to the last order.</summary>
        public void Play(Command[] orders, params string[] expected)
        {
            Command[] commands =
            [
                Command.List(Ten, Series, Price, ListingTraits.Option | (Penny ? ListingTraits.Penny : 0)),
                AwayQuote(Price),
                new() { Time = Ten, Action = CommandAction.Register, Member = "M" },
                new() { Time = Ten, Action = CommandAction.Permit, Member = "M", Counterparty = "A" },
                .. orders,
            ];
            var script = new Script(commands, Rulebook.Bats2011, 0);
            var steps = script.Steps();

            Assert.DoesNotContain(steps, step => step.WasRejected);
            Assert.Equal(expected, steps[^1].Events.Where(e => e is not (OrderAccepted or SurveillanceAlert)).Select(Describe));
            Assert.Null(Judge.AgainstModelAndAuditor(script));
        }

        private string? Describe(IExchangeEvent e) => e switch
        {
            Trade trade => $"{trade.Quantity} at {trade.Price} with {(Side == Side.Buy ? trade.BuyMember : trade.SellMember)}{(trade.Directed ? ", directed" : "")}",
            OrderRepriced repriced => $"ranked {repriced.Price}, displayed {repriced.DisplayPrice}",
            _ => e.ToString(),
        };
    }
}
