namespace AuctionEngine.Cli;

internal static class MarketVerb
{
    private const string QuoteExample = "market quote ZVZZT --bid 10.00 --ask 10.02";

    public static Verb Create(Terminal terminal)
    {
        var connection = new Connection(terminal);
        return connection.AddTo(new Verb("market", "Tell a server what other markets do.", QuoteExample)
        {
            new CommandVerb(CommandAction.Quote, "Replace both sides of the away quote.", QuoteExample).Symbol().BidAndAsk("The away bid, if any", "The away offer, if any").Build(connection),
            new CommandVerb(CommandAction.Tape, "Report a trade on another market.", "market tape ZVZZT 100 10.01").Symbol().Shares("The shares traded").NeedsPrice("Their price").Build(connection),
            new CommandVerb(CommandAction.RouteResult, "Report what became of a routed order.", "market route-result ZVZZT b1 100 10.02 --member FIRM").Symbol().Id()
                .Shares("The shares filled, which may be 0")
                .Needs(CommandFields.Price, "Their price", optional: true)
                .Member("The order's member")
                .Build(connection),
            new CommandVerb(
                CommandAction.CircuitBreaker, "Pass on a market-wide circuit breaker.", "market circuit-breaker 1")
            {
                Sender = Senders.MarketData,
            }
                .Needs(CommandFields.Level, CommandFields.Level.Help)
                .Then(command => command with { Symbol = Command.AllSymbols })
                .Build(connection),
        });
    }

    private static CommandVerb Shares(this CommandVerb verb, string description) =>
        verb.Needs(CommandFields.Qty, description);
}
