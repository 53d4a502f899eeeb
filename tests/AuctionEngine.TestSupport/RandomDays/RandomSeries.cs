using static AuctionEngine.CommandAction;

namespace AuctionEngine.TestSupport;

/// <summary>An option series' orders and market data, with M and N as its market makers.</summary>
internal sealed class RandomSeries(Dice dice, int index) : RandomSymbol(dice, $"SPY120421C0014{index}000")
{
    private const long Cent = 100;
    private const long ThreeDollars = 30_000;

    private readonly CommandAction[] actions = dice.Bag(
        (120, CommandAction.New), (10, CommandAction.Cancel), (15, CommandAction.Modify), (20, CommandAction.Quote), (3, Tape), (8, CommandAction.RouteResult),
        (1, Halt), (1, Register), (3, Permit), (2, Revoke), (1, Bust), (1, ForceCancel), (1, Suspend));

    private readonly bool penny = dice.Chance(35);
    private readonly long middle = dice.Pick(10_000, 10_000, ThreeDollars, ThreeDollars, 50_000, 1_000);
    private readonly int flagged = dice.Pick(0, 15, 40);
    private bool halted;

    protected override Command[] Listing() =>
    [
        new() { Action = List, Price = Price.FromUnits(middle), Traits = ListingTraits.Option | (penny ? ListingTraits.Penny : 0) },
        new() { Action = Register, Member = "M" },
        new() { Action = Register, Member = Dice.Pick("N", "N", "A") },
        new() { Action = Permit, Member = "M", Counterparty = "A" },
        new() { Action = Permit, Member = Dice.Pick("M", "N"), Counterparty = Dice.Pick("A", "B", "M") },
    ];

    protected override Command Act(Hour hour)
    {
        var action = halted && Dice.Chance(30) ? Resume : Dice.Pick(actions);
        halted = action == Halt || (halted && !(action == Resume && hour is Hour.Regular or Hour.BeforeClose));
        var command = new Command { Action = action };
        return action switch
        {
            CommandAction.New => New(hour),
            CommandAction.Cancel or ForceCancel => Cancel(action),
            CommandAction.Modify => Modify(),
            CommandAction.Quote => Dice.Chance(97) ? Quote() : command with { Bid = OrderPrice() },
            CommandAction.RouteResult => RouteResult(),
            Tape => command with { Price = OrderPrice(), Quantity = 10 },
            Register => command with { Member = Dice.Pick("M", "N", "B") },
            Permit or Revoke => command with { Member = Dice.Pick("M", "M", "N", "B"), Counterparty = Dice.Pick("A", "A", "B", "M") },
            Bust => command with { Id = $"{Dice.Between(1, 1 + (OrderCount / 3))}" },
            Suspend => command with { Auction = AuctionKind.Close },
            _ => command,
        };
    }

    protected override Command Order(Hour hour)
    {
        var order = new Command
        {
            Member = Member(),
            Side = Dice.Pick(Side.Buy, Side.Sell),
            Quantity = Shares(),
            Capacity = Dice.Pick<Capacity?>(null, Capacity.Agency, Capacity.Principal),
            Instructions = Dice.Chance(flagged) ? Flag() : 0,
        };
        order = Dice.Chance(30) ? MarketMakerOrder(order) : CustomerOrder(order);
        return Dice.Between(1, 200) switch
        {
            1 => order with { Side = Side.Short },
            2 => order with { Type = Dice.Pick(OrderType.Loo, OrderType.Lloc, OrderType.Mmpi) },
            3 => order with { TimeInForce = Dice.Pick(TimeInForce.Gtx, TimeInForce.Rho, TimeInForce.Ioc) },
            4 => order with { Display = Dice.Pick(0, 50) },
            5 => order with { ImprovePrice = Price.FromUnits(middle + Dice.Pick(0, 50)) },
            6 => order with { Price = Price.FromUnits(middle + Dice.Pick(50, Cent)) },
            _ => order,
        };
    }

    protected override Price OrderPrice() =>
        Price.FromUnits(Math.Max(Cent, QuotePrice(Dice.Between(-3, 3)).Units + (Cent * Dice.Pick(0, 0, 0, -2, -1, 1, 2))));

    protected override Price QuotePrice(int steps)
    {
        var (small, large) = penny ? (Cent, 5 * Cent) : (5 * Cent, 10 * Cent);
        var units = middle;
        for (; steps != 0; steps -= Math.Sign(steps))
        {
            units += steps > 0 ? (units < ThreeDollars ? small : large) : (units <= ThreeDollars ? -small : -large);
        }

        return Price.FromUnits(Math.Max(small, units));
    }

    private Command MarketMakerOrder(Command order)
    {
        var better = order.Side == Side.Buy ? 1 : -1;
        var price = QuotePrice(better * Dice.Between(-2, 1));
        return order with
        {
            Type = OrderType.Mmpi,
            Member = Dice.Pick("M", "M", "M", "N", order.Member),
            Price = price,
            ImprovePrice = Price.FromUnits(Math.Max(0, price.Units + (better * Cent * Dice.Pick(1, 1, 2, 2, 3, 6)))),
        };
    }

    private Command CustomerOrder(Command order)
    {
        var directed = Dice.Chance(50);
        order = order with
        {
            Member = directed && Dice.Chance(60) ? "A" : order.Member,
            DirectedTo = directed ? Dice.Pick("M", "M", "M", "N") : null,
            TimeInForce = Dice.Chance(15) ? TimeInForce.Ioc : TimeInForce.Day,
        };
        return Dice.Chance(12)
            ? order with { Type = OrderType.Market, Instructions = order.Instructions & OrderInstructions.Route }
            : order with { Price = OrderPrice(), Display = Dice.Chance(15) ? 50 : null };
    }
}
