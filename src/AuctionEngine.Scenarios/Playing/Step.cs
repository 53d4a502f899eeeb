namespace AuctionEngine.Scenarios;

/// <summary>A command and the events that it caused. The timers of one instant are a step of their own, with an advance as its command.</summary>
internal sealed record Step(Command Command, IReadOnlyList<IExchangeEvent> Events)
{
    public bool WasRejected => Events is [CommandRejected];

    /// <summary>A scenario's commands, and then an advance to where its clock stops.</summary>
    public static IEnumerable<Command> CommandsOf(ScenarioReader scenario, Rulebook rulebook)
    {
        while (scenario.TryRead(out var command))
        {
            yield return command;
        }

        yield return Command.Advance(scenario.StopTime(rulebook));
    }

    /// <summary>Plays commands on an exchange, which stands just after each step while the caller looks at it.</summary>
    public static IEnumerable<Step> Play(Exchange exchange, IEnumerable<Command> commands)
    {
        var log = new EventLog();
        exchange.Sink = log;
        foreach (var command in commands)
        {
            while (exchange.NextTimer is { } due && due <= command.Time)
            {
                yield return Take(Command.Advance(due));
            }

            yield return Take(command);
        }

        Step Take(Command command)
        {
            log.Clear();
            exchange.Apply(command);
            return new(command, [.. log.Events]);
        }
    }
}
