using static AuctionEngine.CommandAction;

namespace AuctionEngine.TestSupport;

/// <summary>A stock's orders, market data and desk commands.</summary>
internal class RandomStock(Dice dice, int index) : RandomSymbol(dice, ((string[])["AAA", "BB.B", "CCC"])[index])
{
    private readonly CommandAction[] actions = dice.Bag(
        (100, CommandAction.New), (12, CommandAction.Cancel), (14, CommandAction.Modify), (30, CommandAction.Quote), (8, Tape), (8, CommandAction.RouteResult),
        (3, Halt), (1, Delay), (1, Suspend), (1, Reinstate), (1, Lift), (1, CorrectClose), (1, CorrectOfficial), (2, Bust), (2, ForceCancel), (1, Release));

    private readonly Side[] sells = dice.Bag((4, Side.Sell), (5, Side.Short), (1, Side.ShortExempt));
    private readonly int flagged = dice.Pick(0, 15, 30, 60);
    private readonly int undisplayed = dice.Pick(0, 25, 25, 70);
    private readonly int jumpy = dice.Pick(0, 2, 5, 15);
    private long middle = dice.Pick(100_000, 100_000, 100_000, 50_000, 500_000, 11_000, 10_000, 10_000, 9_998, 9_000, 3, Price.MaxValue.Units - 200);
    private bool awaitsIpo = dice.Chance(15);
    private bool halted;
    private int quoteOnlyCommands;

    /// <summary>Where the market is, in ten-thousandths of a dollar.</summary>
    protected long Middle { get => middle; set => middle = OnTick(value); }

    protected override Command[] Listing()
    {
        halted = awaitsIpo;
        var traits = awaitsIpo ? ListingTraits.Ipo : Dice.Chance(25) ? ListingTraits.Restricted : ListingTraits.None;
        return [new() { Action = List, Price = TradePrice(), Traits = traits }];
    }

    protected override Command Act(Hour hour)
    {
        if (halted && Dice.Chance(25))
        {
            return Reopen(hour);
        }

        var action = quoteOnlyCommands-- > 0 && Dice.Chance(8) ? Dice.Pick(Extend, Extend, Hold, Release, Release, Halt, IssuePrice) : Dice.Pick(actions);
        halted |= action == Halt;
        if (action is Tape or CommandAction.Quote && Dice.Chance(jumpy))
        {
            middle = Jump();
        }

        var command = new Command { Action = action };
        return action switch
        {
            CommandAction.New => New(hour),
            CommandAction.Cancel or ForceCancel => Cancel(action),
            CommandAction.Modify => Modify(),
            CommandAction.Quote => Quote(),
            CommandAction.RouteResult => RouteResult(),
            Tape => command with { Price = TradePrice(), Quantity = 100 },
            Halt => command with { Note = Dice.Pick("news pending", null) },
            Extend => command with { Duration = Seconds() },
            Release when Dice.Chance(40) => command with { Bid = Dice.Chance(70) ? QuotePrice(-1) : null, Ask = Dice.Chance(70) ? QuotePrice(1) : null },
            Delay => command with { Auction = NextAuction(hour), Duration = TimeSpan.FromSeconds(Dice.Pick(1, 7, 60, 60, 300, 3600, 23_100)) },
            Suspend or Reinstate => command with { Auction = NextAuction(hour) },
            CorrectClose or IssuePrice => command with { Price = Price.FromUnits(Dice.Chance(50) ? Jump() : middle) },
            CorrectOfficial => command with { Auction = Dice.Pick(AuctionKind.Open, AuctionKind.Close, AuctionKind.Close, AuctionKind.Ipo), Price = TradePrice() },
            Bust => command with { Id = $"{Dice.Between(1, 1 + (OrderCount / 3))}" },
            _ => command,
        };
    }

    protected override Command Order(Hour hour)
    {
        var (type, tif) = Dice.Chance(4) ? (Dice.Pick(Enum.GetValues<OrderType>()), Dice.Pick(TimeInForce.Day, TimeInForce.Day, TimeInForce.Rho, TimeInForce.Gtx)) : LikelyKind(hour);
        var careless = Dice.Chance(2);
        var flags = Dice.Chance(flagged) ? Flag() | (Dice.Chance(careless ? 100 : 15) ? Dice.Pick(OrderInstructions.NoSlide, Flag()) : 0) : 0;
        var allowed = careless || type == OrderType.Limit ? flags : OrderInstructions.NoSlide | (type == OrderType.Market ? OrderInstructions.Route : 0);
        var priced = type is not (OrderType.Market or OrderType.Moo or OrderType.Moc);
        return new()
        {
            Member = Member(),
            Side = Dice.Chance(50) ? Side.Buy : Dice.Pick(sells),
            Type = type,
            TimeInForce = tif,
            Quantity = Shares(),
            Price = priced != (careless && Dice.Chance(30)) ? OrderPrice() : null,
            Display = (careless || type == OrderType.Limit) && Dice.Chance(undisplayed) ? Dice.Pick(0, 0, 50, 100) : null,
            Instructions = flags & allowed,
            Capacity = careless && Dice.Chance(10) ? Capacity.Agency : null,
        };
    }

    protected override Price OrderPrice() =>
        Dice.Chance(1) ? Price.FromUnits(Dice.Pick(0, middle + 50, 1, Price.MaxValue.Units, Price.MaxValue.Units + 100))
        : Dice.Chance(jumpy) ? Price.FromUnits(Jump())
        : QuotePrice(Dice.Between(-3, 3));

    protected override Price QuotePrice(int steps)
    {
        var units = middle;
        for (; steps != 0; steps -= Math.Sign(steps))
        {
            units += steps > 0 ? (units < 10_000 ? 1 : 100) : (units <= 10_000 ? -1 : -100);
        }

        return Price.FromUnits(OnTick(units));
    }

    private static long OnTick(long units) => Math.Clamp(units < 10_000 ? units : units / 100 * 100, 1, Price.MaxValue.Units);

    private long Jump() => OnTick(middle * Dice.Pick(80, 89, 90, 90, 95, 98, 102, 105, 110, 112) / 100);

    private Price TradePrice() => Price.FromUnits(Math.Min(Price.MaxValue.Units, QuotePrice(Dice.Pick(-2, 0, 0, 1)).Units + (middle >= 10_000 ? Dice.Pick(0, 0, 0, 50, 7) : 0)));

    private TimeSpan? Seconds() => Dice.Chance(60) ? TimeSpan.FromSeconds(Dice.Pick(1, 7, 15, 30, 60, 120)) : null;

    private AuctionKind NextAuction(Hour hour) => (hour <= Hour.BeforeOpen) == Dice.Chance(85) ? AuctionKind.Open : AuctionKind.Close;

    private Command Reopen(Hour hour)
    {
        var action = awaitsIpo == Dice.Chance(85) ? Ipo : Resume;
        if (hour != Hour.Closed && action == Ipo == awaitsIpo)
        {
            (halted, quoteOnlyCommands) = (Dice.Chance(20), 25);
            awaitsIpo &= halted;
        }

        return new() { Action = action, Duration = Seconds() };
    }

    private (OrderType, TimeInForce) LikelyKind(Hour hour)
    {
        var tif = hour == Hour.Late ? Dice.Pick(TimeInForce.Gtx, TimeInForce.Gtx, TimeInForce.Ioc) : Dice.Pick(TimeInForce.Day, TimeInForce.Day, TimeInForce.Gtx, TimeInForce.Gtx, TimeInForce.Rho, TimeInForce.Ioc);
        if (hour == Hour.Late || Dice.Chance(60))
        {
            var takesMarket = hour is Hour.Regular or Hour.BeforeClose || tif == TimeInForce.Rho || quoteOnlyCommands > 0;
            return (takesMarket && Dice.Chance(15) ? OrderType.Market : OrderType.Limit, tif);
        }

        var type = hour switch
        {
            Hour.BeforeOpen => Dice.Pick(OrderType.Lloo, OrderType.Lloo, OrderType.Lloo, OrderType.Loc),
            Hour.BeforeClose => OrderType.Lloc,
            Hour.Regular when !awaitsIpo => Dice.Pick(OrderType.Moc, OrderType.Loc, OrderType.Loc),
            _ => Dice.Pick(OrderType.Moo, OrderType.Loo, OrderType.Loo, OrderType.Loo, OrderType.Moc, OrderType.Loc),
        };
        return (type, TimeInForce.Day);
    }
}
