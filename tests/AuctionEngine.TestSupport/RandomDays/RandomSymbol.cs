namespace AuctionEngine.TestSupport;

/// <summary>
/// Makes one symbol's commands. It never sees an event, so it guesses at the state, and some of its
/// commands are rejected.
/// </summary>
internal abstract class RandomSymbol(Dice dice, string symbol)
{
    private readonly List<Command> orders = [];
    private readonly List<Command> routable = [];
    private bool listed;

    protected Dice Dice { get; } = dice;

    protected int OrderCount => orders.Count;

    public IEnumerable<Command> Next(MarketTime time, Hour hour)
    {
        var commands = listed ? [Act(hour)] : Listing();
        var name = listed && Dice.Between(1, 400) == 1 ? "NONE" : symbol;
        listed = true;
        return commands.Select(command => command with { Time = time, Symbol = SymbolOf(command, name) });
    }

    protected abstract Command[] Listing();

    protected abstract Command Act(Hour hour);

    protected abstract Command Order(Hour hour);

    /// <summary>A price that an order may have, nearly always.</summary>
    protected abstract Price OrderPrice();

    /// <summary>A price for the away quote, some steps from the middle of the market.</summary>
    protected abstract Price QuotePrice(int steps);

    protected string Member() => Dice.Pick("A", "A", "B", "M", "M", "N", "");

    protected long Shares() => Dice.Chance(98) ? Dice.Pick(100, 100, 100, 200, 200, 300, 500, 50, Dice.Between(1, 999)) : Dice.Pick(0, 1, Command.MaxQuantity, Command.MaxQuantity + 1);

    protected OrderInstructions Flag() =>
        Dice.Pick(
            OrderInstructions.NoSlide,
            OrderInstructions.PostOnly,
            OrderInstructions.PartialPost,
            OrderInstructions.Iso,
            OrderInstructions.Route,
            OrderInstructions.Route);

    protected Command New(Hour hour)
    {
        var order = Order(hour) with { Id = $"o{orders.Count + 1}" };
        if (orders.Count > 0 && Dice.Chance(3))
        {
            var earlier = Dice.Recent(orders, 100);
            order = order with { Id = earlier.Id, Member = Dice.Chance(70) ? earlier.Member : order.Member };
        }

        if (order.Instructions.HasFlag(OrderInstructions.PartialPost))
        {
            order = order with { PartialPostPercent = Dice.Pick(0, 25, 50, 50, 100) };
        }

        orders.Add(order);
        if (order.Instructions.HasFlag(OrderInstructions.Route))
        {
            routable.Add(order);
        }

        return order;
    }

    protected Command Cancel(CommandAction action = CommandAction.Cancel) => About(action, Dice.Chance(15) ? routable : orders, 12);

    protected Command Modify()
    {
        var (quantity, price) = Dice.Pick((true, false), (true, false), (false, true), (true, true));
        return Cancel(CommandAction.Modify) with { Quantity = quantity ? Shares() : null, Price = price ? OrderPrice() : null };
    }

    protected Command RouteResult() => About(CommandAction.RouteResult, routable, 3) with { Quantity = Dice.Pick(0, 0, 30, 50, 100, 200), Price = QuotePrice(0) };

    /// <summary>An away quote that may be wide, locked, crossed, one-sided or absent.</summary>
    protected Command Quote()
    {
        var bid = Dice.Between(-3, 2);
        return new()
        {
            Action = CommandAction.Quote,
            Bid = Dice.Chance(88) ? QuotePrice(bid) : null,
            Ask = Dice.Chance(88) ? QuotePrice(bid + Dice.Pick(-1, 0, 1, 1, 2, 2, 3, 5)) : null,
        };
    }

    private string SymbolOf(Command command, string name) => command.Action switch
    {
        CommandAction.Permit or CommandAction.Revoke => "",
        CommandAction.Register when Dice.Chance(60) => "",
        CommandAction.Delay or CommandAction.Suspend or CommandAction.Reinstate when Dice.Chance(30) => Command.AllSymbols,
        _ => name,
    };

    private Command About(CommandAction action, List<Command> candidates, int recent)
    {
        var order = candidates.Count > 0 ? Dice.Recent(candidates, recent) : new() { Id = "o1" };
        return new() { Action = action, Id = order.Id, Member = order.Member };
    }
}
