namespace AuctionEngine.Scenarios;

/// <summary>Plays a scenario on a simulated clock.</summary>
public static class ScenarioPlayer
{
    /// <summary>Applies every command, and then runs the clock to the scenario's <see cref="ScenarioReader.StopTime"/>.</summary>
    /// <param name="scenario">The commands.</param>
    /// <param name="exchange">An exchange that was made with the scenario's seed and rulebook, or with others in their place.</param>
    /// <param name="until">If given, the clock stops here instead, unless an <c>end</c> row is earlier. What happens at that instant is included.</param>
    public static void Play(ScenarioReader scenario, Exchange exchange, MarketTime? until = null)
    {
        while (scenario.TryRead(out var command))
        {
            if (!Apply(command, exchange, until))
            {
                return;
            }
        }

        Finish(scenario, exchange, until);
    }

    /// <summary>Plays in the same way, but leaves the applying of each command to the caller.</summary>
    internal static void PlayThrough(
        ScenarioReader scenario, Exchange exchange, MarketTime? until, Action<Command> apply)
    {
        while (scenario.TryRead(out var command))
        {
            if (command.Time > until)
            {
                exchange.AdvanceTo(until.Value);
                return;
            }

            apply(command);
        }

        Finish(scenario, exchange, until);
    }

    /// <summary>As <see cref="Play"/>, but parses on a second thread. The scenario is good for nothing but disposal afterwards.</summary>
    internal static void PlayOverlapped(ScenarioReader scenario, Exchange exchange, MarketTime? until = null)
    {
        using var ahead = new ReadAhead<Command>(scenario.TryRead);
        for (var batch = ahead.Next(); !batch.IsEmpty; batch = ahead.Next())
        {
            // Times never go back, so only a batch that ends too late holds a command that is.
            if (batch[^1].Time > until)
            {
                var next = 0;
                while (Apply(batch[next], exchange, until))
                {
                    next++;
                }

                return;
            }

            exchange.Apply(batch);
        }

        Finish(scenario, exchange, until);
    }

    /// <summary>Applies a command if it is in time, and otherwise stops the clock.</summary>
    private static bool Apply(in Command command, Exchange exchange, MarketTime? until)
    {
        if (command.Time > until)
        {
            exchange.AdvanceTo(until.Value);
            return false;
        }

        exchange.Apply(command);
        return true;
    }

    private static void Finish(ScenarioReader scenario, Exchange exchange, MarketTime? until) =>
        exchange.AdvanceTo(until is { } time && !(scenario.End < time) ? time : scenario.StopTime(exchange.Rulebook));
}
