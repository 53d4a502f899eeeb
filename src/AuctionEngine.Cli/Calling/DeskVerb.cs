namespace AuctionEngine.Cli;

internal static class DeskVerb
{
    private const string OneOrAll = "The symbol, or '*' for all";

    public static Verb Create(Terminal terminal)
    {
        var connection = new Connection(terminal);
        var desk = new Verb("desk", "Act as the listing desk of a server.", "desk halt ZVZZT --note 'News pending'", "desk resume ZVZZT --dry-run", "desk preview ZVZZT");
        foreach (var verb in Commands(terminal)
            .Select(command => command.Build(connection))
            .Concat(DeskQueries.Create(connection)))
        {
            desk.Subcommands.Add(verb);
        }

        desk.Subcommands.Add(TradesVerb.Create(connection));
        desk.Subcommands.Add(SnapshotVerb.Create(connection));
        return connection.AddTo(desk);
    }

    private static CommandVerb[] Commands(Terminal terminal) =>
    [
        new CommandVerb(
            CommandAction.List,
            "List a symbol, or a file of them.",
            "desk list ZVZZT 10.00",
            "desk list --file closes.csv")
            .Symbol()
            .NeedsPrice("The previous close, or with --ipo the issue price")
            .OrFile(
                "A list with the columns Symbol and Previous Close; all of it is listed, or none",
                new FileListing(terminal).SendAsync)
            .Takes(CommandFields.ListingFlags),
        For(CommandAction.Halt, "Stop trading in a symbol.", "ZVZZT --note 'News pending'").Symbol(OneOrAll)
            .Takes(CommandFields.Note, "The reason, which is published"),
        For(CommandAction.Resume, "Start the Quote-Only Period of a Halt Auction.", "ZVZZT")
            .Symbol(OneOrAll)
            .Seconds("Its length, if not the rulebook's"),
        For(CommandAction.Ipo, "Start the Quote-Only Period of an IPO Auction.", "ZIPO").Symbol().Seconds("Its exact length, with no random part"),
        For(CommandAction.Extend, "Move the end of a Quote-Only Period later.", "ZIPO --seconds 120").Symbol().Seconds("By how much, if not by the rulebook's extension"),
        For(CommandAction.Hold, "Take the end of a Quote-Only Period away, until extend or release.", "ZIPO").Symbol(),
        For(CommandAction.Release, "End a Quote-Only Period with its auction, now.", "ZIPO --bid 15.50 --ask 17.00").Symbol()
            .BidAndAsk("The lowest price to accept", "The highest price to accept"),
        Scheduling(CommandAction.Delay, "Move today's Opening or Closing Auction later.", " --seconds 600").Seconds("By how much", required: true),
        Scheduling(CommandAction.Suspend, "Call off today's Opening or Closing Auction."),
        Scheduling(CommandAction.Reinstate, "Undo a delay or a suspension."),
        For(CommandAction.CircuitBreaker, "Halt the whole market.", "1")
            .Needs(CommandFields.Level, CommandFields.Level.Help)
            .Then(command => command with { Symbol = Command.AllSymbols }),
        For(CommandAction.Lift, "End a short sale restriction.", "ZVZZT").Symbol(),
        For(CommandAction.CorrectClose, "Replace the previous close.", "ZVZZT 10.20").Symbol().NeedsPrice("The right close"),
        For(CommandAction.CorrectOfficial, "Replace one of today's official prices.", "ZVZZT 10.20 --auction open").Symbol().NeedsPrice("The right price").Auction("open|close|ipo"),
        For(CommandAction.IssuePrice, "Change the price of an IPO that has not run.", "ZIPO 17.00").Symbol().NeedsPrice("The new issue price"),
        For(CommandAction.Bust, "Break one of today's trades.", "ZVZZT 42").Symbol().Id("The trade's id"),
        For(CommandAction.ForceCancel, "Cancel an order, even if it is locked.", "ZVZZT b1 --member FIRM").Symbol().Id().Member("The order's member"),
        For(CommandAction.Block, "Cancel a member's orders, and reject its new ones until unblock.", "FIRM")
            .Needs(CommandFields.Member, "The member")
            .Takes([CommandFields.KeepLocked]),
        For(
            CommandAction.Unblock,
            "Let a blocked member trade again.",
            "FIRM").Needs(CommandFields.Member, "The member"),
        For(CommandAction.Split, "Adjust a stock's prices for a split, when the day rolls over.", "ZVZZT 2:1")
            .Symbol()
            .Needs(CommandFields.Ratio, CommandFields.Ratio.Help),
        For(CommandAction.Dividend, "Take a dividend off a stock's prices, when the day rolls over.", "ZVZZT 0.25")
            .Symbol()
            .NeedsPrice("The amount for each share"),
        For(CommandAction.Delist, "Remove a symbol, when the day rolls over.", "ZVZZT").Symbol(),
        For(CommandAction.WithdrawActions, "Withdraw the corporate actions that wait for a symbol.", "ZVZZT").Symbol(),
        For(CommandAction.Register, "Make a member a market maker.", "MAKER")
            .Needs(CommandFields.Member, "The member")
            .Takes(CommandFields.Symbol, "Only in this series"),
    ];

    private static CommandVerb For(CommandAction action, string description, string example) => new(action, description, $"desk {action.Word().Replace('_', '-')} {example}");

    private static CommandVerb Scheduling(CommandAction action, string description, string more = "") =>
        For(action, description, $"'*' --auction close{more}").Symbol(OneOrAll).Auction("open|close");

    private static CommandVerb Auction(this CommandVerb verb, string choices) =>
        verb.Takes("--auction", choices, "Which auction", CommandVerb.Sets(CommandFields.Auction), required: true);
}
