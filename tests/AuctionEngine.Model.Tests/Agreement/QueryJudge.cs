using AuctionEngine.Engine;

namespace AuctionEngine.Model.Tests;

/// <summary>
/// Holds the engine's short cuts for queries to the long way round. Each gives what is wrong, or null.
/// </summary>
internal static class QueryJudge
{
    /// <summary>
    /// A dry run plays on an excerpt. The script's own desk commands are tried, and at random moments others too.
    /// </summary>
    public static string? OfDryRuns(Script script)
    {
        var (log, random) = (new EventLog(), new Random((int)script.Seed));
        var exchange = new Exchange(log, script.Rulebook, script.Seed);
        foreach (var command in script.Commands)
        {
            exchange.AdvanceTo(command.Time);
            Command[] tried = random.Next(20) == 0 ? [command, .. OthersLike(command, log, random)] : [command];
            if (tried.Select(each => OfDryRun(exchange, each)).FirstOrDefault(fault => fault is not null) is { } fault)
            {
                return fault;
            }

            exchange.Apply(command);
        }

        return null;
    }

    public static string? OfMembersOrders(Script script)
    {
        var random = new Random((int)script.Seed);
        var exchange = script.NewExchange();
        var members = script.Commands.Select(command => command.Member).Distinct().ToArray();
        foreach (var command in script.Commands)
        {
            exchange = random.Next(40) == 0 ? Judge.Reloaded(exchange, new EventLog()) : exchange;
            exchange.Apply(command);
            if (random.Next(8) == 0
                && OfOrders(exchange, members[random.Next(members.Length)], pageSize: random.Next(1, 5)) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static IEnumerable<Command> OthersLike(Command command, EventLog log, Random random)
    {
        var desk = new Command { Time = command.Time, Symbol = command.Symbol };
        var lastTrade = log.Events.OfType<Trade>().LastOrDefault(trade => trade.Symbol == command.Symbol).TradeId;
        yield return desk with { Action = CommandAction.Halt };
        yield return desk with { Action = CommandAction.Resume };
        yield return desk with { Action = CommandAction.Release };
        yield return desk with { Action = CommandAction.CircuitBreaker, Symbol = Command.AllSymbols, Level = 1 };
        yield return desk with { Action = CommandAction.ForceCancel, Member = command.Member, Id = command.Id };
        yield return desk with { Action = CommandAction.Bust, Id = $"{lastTrade}" };
        yield return desk with { Action = CommandAction.Bust, Id = $"{random.NextInt64(lastTrade + 2)}" };
    }

    private static string? OfDryRun(Exchange exchange, Command command)
    {
        // A block names no symbol, so its dry run plays on none.
        if (!command.Action.Describe().IsSentBy(Senders.Desk) || command.Action == CommandAction.Block)
        {
            return null;
        }

        var (real, dry) = (new EventLog(), new EventLog());
        var twin = Judge.Reloaded(exchange, real);
        twin.Apply(command);
        var after = exchange.DryRun(command, dry);
        return Judge.Difference(
            Shown(command, real, twin.FindSymbol(command.Symbol)), Shown(command, dry, after)) is { } difference
            ? $"A dry run of {command}:\n{difference}"
            : null;
    }

    /// <summary>
    /// What the desk is shown, or warned by. Orders that the command would reprice are not followed below the best
    /// prices.
    /// </summary>
    private static IEnumerable<object?> Shown(Command command, EventLog log, SymbolView? after) =>
    [
        .. log.Events.Where(
            (e, index) => e.Kind.IsPublic()
                || e is CommandRejected
                || (index == 0 && command.Action == CommandAction.ForceCancel)),
        after is null ? null : after with { OpenOrders = 0, Own = default, National = default, WaitingActions = [] },
        .. after?.WaitingActions ?? [],
    ];

    private static string? OfOrders(Exchange exchange, string member, int pageSize)
    {
        var scanned = exchange.Symbols
            .Select(symbol => exchange.OpenOrders(symbol).Where(order => order.Member == member).ToList())
            .ToList();
        var paged = new List<OrderView>();
        for (OrderPlace? from = default(OrderPlace); from is { } place;)
        {
            var page = exchange.PageOfOrders(member, symbol: null, place, pageSize + 1);
            paged.AddRange(page.Take(pageSize).Select(entry => entry.Order));
            from = page.Count > pageSize ? page[pageSize].Place : null;
        }

        return Judge.Difference(scanned.SelectMany(orders => orders.OrderBy(order => order.Number)), paged)
            ?? Judge.Difference(
                scanned.SelectMany(orders => orders),
                exchange.Symbols.SelectMany(symbol => exchange.OpenOrders(symbol, member)));
    }
}
