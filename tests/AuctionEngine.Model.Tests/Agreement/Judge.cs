using AuctionEngine.Analysis.Audit;

namespace AuctionEngine.Model.Tests;

/// <summary>Ways to fault the engine on a script. Each gives what is wrong, or null.</summary>
internal static class Judge
{
    public static string? AgainstModelAndAuditor(Script script) => AgainstModelAndAuditor(script, reach: null);

    public static string? AgainstModelAndAuditor(Script script, Reach? reach)
    {
        var steps = script.Steps();
        reach?.Count(steps);
        return Difference(script.PlayModel().Select(Comparable), steps.SelectMany(step => step.Events).Select(Comparable))
            ?? Auditor.Judge(steps, script.Rulebook).FirstOrDefault()?.ToString();
    }

    /// <summary>Saving and loading the exchange, previewing its auctions and trying commands on a copy must change nothing that follows.</summary>
    public static string? WhenInterrupted(Script script)
    {
        var (log, random) = (new EventLog(), new Random((int)script.Seed));
        var exchange = new Exchange(log, script.Rulebook, script.Seed) { SendsTopOfBook = script.SendsTopOfBook };
        foreach (var command in script.Commands)
        {
            switch (random.Next(12))
            {
                case 0:
                    exchange = Reloaded(exchange, log);
                    exchange.SendsTopOfBook = script.SendsTopOfBook;
                    break;
                case 1:
                    exchange.Preview(command.Symbol, random.GetItems<AuctionKind?>([null, .. Enum.GetValues<AuctionKind>()], 1)[0], withOrders: true);
                    break;
                case 2 when exchange.Symbols.Count > 0:
                    exchange.DryRun(script.Commands[random.Next(script.Commands.Count)] with { Time = exchange.Now }, new EventLog());
                    break;
            }

            exchange.Apply(command);
        }

        return Difference(script.PlayEngine(), log.Events);
    }

    public static string? WhenSharded(Script script)
    {
        var log = new EventLog();
        var exchange = new ShardedExchange(log, threads: 2, script.Rulebook, script.Seed);
        exchange.SendsTopOfBook = script.SendsTopOfBook;
        exchange.Apply(script.Commands.ToArray());
        return Difference(script.PlayEngine(), log.Events);
    }

    /// <summary>A span's commands are prepared ahead, while symbols and members still come and go.</summary>
    public static string? InOneSpan(Script script)
    {
        var log = new EventLog();
        var rejected = new Exchange(log, script.Rulebook, script.Seed).Apply([.. script.Commands]);
        var single = new EventLog();
        var exchange = new Exchange(single, script.Rulebook, script.Seed);
        var rejectedSingly = script.Commands.Count(command => !exchange.Apply(command));
        return Difference(single.Events, log.Events) ?? Difference([rejectedSingly], [rejected]);
    }

    /// <summary>Asking for the top of the book adds the second engine's tops, and changes no other event.</summary>
    public static string? WithTopOfBook(Script script)
    {
        var asking = script with { SendsTopOfBook = true };
        var events = asking.PlayEngine();
        return Difference(asking.PlayModel().Select(Comparable), events.Select(Comparable))
            ?? Difference(script.PlayEngine(), events.Where(e => e is not TopOfBook))
            ?? WhenSharded(asking)
            ?? WhenInterrupted(asking);
    }

    public static Exchange Reloaded(Exchange exchange, EventSink sink)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        exchange.Save(writer);
        stream.Position = 0;
        using var reader = new BinaryReader(stream);
        return Exchange.Load(reader, sink, exchange.Rulebook, exchange.Seed);
    }

    /// <summary>Drops what no rule fixes: sentences, and the engine's own numbering of orders.</summary>
    private static IExchangeEvent Comparable(IExchangeEvent e) => e switch
    {
        OrderAccepted accepted => accepted with { Number = 0 },
        CommandRejected rejected => rejected with { Message = "" },
        ScheduleNotice notice => notice with { Message = "" },
        _ => e,
    };

    public static string? Difference(IEnumerable<object?> expected, IEnumerable<object?> actual) =>
        expected.Append(null).Zip(actual.Append(null))
            .Where(pair => !Equals(pair.First, pair.Second))
            .Select(pair => $"expected {pair.First?.ToString() ?? "nothing"}\ngot      {pair.Second?.ToString() ?? "nothing"}")
            .FirstOrDefault();
}
