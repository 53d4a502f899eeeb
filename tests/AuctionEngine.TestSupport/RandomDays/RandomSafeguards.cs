using static AuctionEngine.CommandAction;

namespace AuctionEngine.TestSupport;

/// <summary>
/// Works sections 15 and 16 into a scenario's commands: the members' safeguards, and corporate
/// actions.
/// </summary>
internal sealed class RandomSafeguards(Dice dice)
{
    private static readonly SelfTradePrevention[] Modes =
        [SelfTradePrevention.Decrement, .. Enum.GetValues<SelfTradePrevention>()];

    private readonly int preventing = dice.Pick(0, 20, 60, 90);
    private readonly int partial = dice.Pick(0, 30, 60);
    private readonly int perThousand = dice.Pick(0, 10, 30, 60);
    private readonly List<string> blocked = [];
    private readonly Dictionary<string, Command> listings = [];
    private readonly Dictionary<OrderId, Command> orders = [];
    private readonly HashSet<string> delisted = [];

    /// <summary>
    /// A symbol's command, perhaps with more terms, and perhaps with another command before or
    /// after it.
    /// </summary>
    public IEnumerable<Command> Around(Command command)
    {
        if (command.Action == List)
        {
            listings[command.Symbol] = command;
        }
        else if (delisted.Contains(command.Symbol) && dice.Chance(20))
        {
            // This is rejected until the delisting has taken effect.
            yield return listings[command.Symbol] with { Time = command.Time };
            if (dice.Chance(10))
            {
                delisted.Remove(command.Symbol);
            }
        }

        command = WithMoreTerms(command);
        if (command.Action == CommandAction.New)
        {
            orders[command.Id] = command;
        }

        yield return command;
        if (blocked.Count > 0 && dice.Chance(10))
        {
            yield return new() { Time = command.Time, Action = Unblock, Member = blocked[0] };
            blocked.RemoveAt(0);
        }

        if (listings.ContainsKey(command.Symbol) && dice.Between(1, 1000) <= perThousand)
        {
            yield return Another(command.Symbol) with { Time = command.Time };
        }
    }

    private Command WithMoreTerms(Command command)
    {
        var takesFlag = command.Type is OrderType.Limit or OrderType.Market or OrderType.Mmpi && command.Member != "";
        return command.Action switch
        {
            CommandAction.New when dice.Chance(preventing) && (takesFlag || dice.Chance(5)) => command with
            {
                SelfTradePrevention = dice.Pick(Modes),
            },
            CommandAction.Cancel when dice.Chance(partial) =>
                command with { Quantity = dice.Pick(0, 1, 50, 50, 100, 100, 200) },
            Modify when dice.Chance(partial / 2) =>
                command with { ExpectedQuantity = dice.Pick(orders.GetValueOrDefault(command.Id).Quantity, 100) },
            Cancel or ForceCancel or Modify when dice.Chance(15) =>
                Repeating(command, orders.GetValueOrDefault(command.Id)),
            _ => command,
        };
    }

    /// <summary>Rule 2.6. The terms are those of the last order with the id, which may be another symbol's.</summary>
    private Command Repeating(Command change, Command order) => dice.Between(1, 4) switch
    {
        1 => change.Stating(order.Side, order.Type, order.TimeInForce),
        2 => change with { Display = order.Display, Price = order.Price },
        3 => change with
        {
            Instructions = order.Instructions,
            PartialPostPercent = order.PartialPostPercent,
            SelfTradePrevention = order.SelfTradePrevention,
        },
        _ => change with
        {
            Capacity = order.Capacity,
            DirectedTo = order.DirectedTo,
            ImprovePrice = order.ImprovePrice,
        },
    };

    private Command Another(string symbol)
    {
        var member = dice.Pick("A", "A", "B", "M", "N");
        var action = dice.Pick(
            CancelAll,
            CancelAll,
            CancelAll,
            Block,
            Block,
            Unblock,
            Split,
            Split,
            Dividend,
            Dividend,
            Delist,
            WithdrawActions);
        var command = new Command { Action = action, Symbol = symbol };
        switch (action)
        {
            case CancelAll:
                return Command.CancelAll(
                    default,
                    dice.Pick(symbol, Command.AllSymbols),
                    dice.Chance(10) ? "" : member,
                    dice.Pick<Side?>(null, null, Side.Buy, Side.Sell, Side.Short));
            case Block:
                blocked.Add(member);
                return new() { Action = Block, Member = member, KeepLocked = dice.Chance(50) };
            case Unblock:
                return new() { Action = Unblock, Member = member };
            case Split:
                // Orders go on at the old prices, so most ratios are mild.
                var (newShares, oldShares) = dice.Pick((2, 1), (1, 10), (21, 20), (11, 10), (9, 10), (30, 31));
                return command with { Ratio = new(newShares, oldShares) };
            case Dividend:
                return command with { Price = Price.FromUnits(dice.Pick(0, 1, 125, 2_500, 10_000)) };
            case Delist:
                delisted.Add(symbol);
                return command;
            default:
                return command;
        }
    }
}
