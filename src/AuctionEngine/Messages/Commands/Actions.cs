using static AuctionEngine.CommandFields;

namespace AuctionEngine;

/// <summary>
/// The one description of each action. Files, the journal, requests, shards and the desk's log follow it.
/// docs/contributing.md has the steps to add one.
/// </summary>
internal static class Actions
{
    private const SymbolChoices OneOrAll = SymbolChoices.One | SymbolChoices.Star;
    private const SymbolChoices OneOrNone = SymbolChoices.One | SymbolChoices.None;

    /// <summary>What a spreadsheet often fills in on every row, and says nothing where there is no order.</summary>
    public static readonly CommandField[] Labels =
    [
        Id, Member, CommandFields.Type, Tif, Display, CommandFields.Capacity,
    ];

    private static readonly CommandField[] OrderLabels = [.. Labels, CommandFields.Side];

    private static readonly CommandField[] NewOrder = [Id, Member, Qty, CommandFields.Price, .. OrderTerms];

    // A command about an open order may repeat its terms, and say which auction it is for. The exchange checks them.
    private static readonly CommandField[] OpenOrder = [.. NewOrder, Auction];

    public static readonly IReadOnlyList<ActionDescription> All =
    [
        new(CommandAction.New, Senders.Member, NewOrder) { MayMoveTimers = false, Ignores = [Bid, Ask] },
        new(CommandAction.Cancel, Senders.Member, OpenOrder) { MayMoveTimers = false, Ignores = [Bid, Ask] },
        new(CommandAction.Modify, Senders.Member, [.. OpenOrder, ExpectedQty])
        {
            MayMoveTimers = false,
            Ignores = [Bid, Ask],
        },
        new(CommandAction.Quote, Senders.MarketData, Bid, Ask) { MayMoveTimers = false, Ignores = [.. Labels, Qty] },
        new(CommandAction.Tape, Senders.MarketData, Qty, CommandFields.Price)
        {
            MayMoveTimers = false,
            Ignores = [.. OrderLabels, Bid, Ask],
        },
        new(CommandAction.RouteResult, Senders.MarketData, Id, Member, Qty, CommandFields.Price)
        {
            MayMoveTimers = false,
            Ignores = [.. OrderTerms, Bid, Ask],
        },
        new(CommandAction.List, Senders.Desk, [CommandFields.Price, .. ListingFlags])
        {
            Ignores = [.. OrderLabels, Qty],
        },
        new(CommandAction.Halt, Senders.Desk, Note)
        {
            Symbol = OneOrAll,
            StarTakesOptions = true,
            Ignores = OrderLabels,
        },
        new(CommandAction.Resume, Senders.Desk, Seconds)
        {
            Symbol = OneOrAll,
            StarTakesOptions = true,
            Ignores = OrderLabels,
        },
        new(CommandAction.Ipo, Senders.Desk, Seconds) { Ignores = OrderLabels },
        new(CommandAction.Extend, Senders.Desk, Seconds) { Ignores = OrderLabels },
        new(CommandAction.Hold, Senders.Desk) { Ignores = OrderLabels },
        new(CommandAction.Release, Senders.Desk, Bid, Ask) { Ignores = OrderLabels },
        new(CommandAction.Delay, Senders.Desk, Auction, Seconds) { Symbol = OneOrAll, Ignores = OrderLabels },
        new(CommandAction.Suspend, Senders.Desk, Auction) { Symbol = OneOrAll, Ignores = OrderLabels },
        new(CommandAction.Reinstate, Senders.Desk, Auction) { Symbol = OneOrAll, Ignores = OrderLabels },
        new(CommandAction.Lift, Senders.Desk) { Ignores = OrderLabels },
        new(CommandAction.CorrectClose, Senders.Desk, CommandFields.Price) { Ignores = OrderLabels },
        new(CommandAction.CorrectOfficial, Senders.Desk, Auction, CommandFields.Price) { Ignores = OrderLabels },
        new(CommandAction.IssuePrice, Senders.Desk, CommandFields.Price) { Ignores = OrderLabels },
        new(CommandAction.Bust, Senders.Desk, Id) { Ignores = OrderLabels },
        new(CommandAction.ForceCancel, Senders.Desk, OpenOrder) { Ignores = [Bid, Ask] },
        new(CommandAction.Register, Senders.Desk, Member) { Symbol = OneOrNone, Ignores = Labels },
        new(CommandAction.Permit, Senders.Member, Member, Counterparty)
        {
            Symbol = SymbolChoices.None,
            Ignores = Labels,
        },
        new(CommandAction.Revoke, Senders.Member, Member, Counterparty)
        {
            Symbol = SymbolChoices.None,
            Ignores = Labels,
        },
        new(CommandAction.Advance, Senders.Nobody) { Symbol = SymbolChoices.None, Ignores = [.. OrderLabels, Symbol] },
        new(CommandAction.CircuitBreaker, Senders.Desk | Senders.MarketData, Level)
        {
            Symbol = SymbolChoices.Star,
            Needs = Level,
            Ignores = OrderLabels,
        },
        new(CommandAction.CancelAll, Senders.Member, Member, CommandFields.Side)
        {
            Symbol = OneOrAll,
            StarTakesOptions = true,
        },
        new(CommandAction.Block, Senders.Desk | Senders.Member, Member, KeepLocked) { Symbol = SymbolChoices.None },
        new(CommandAction.Unblock, Senders.Desk, Member) { Symbol = SymbolChoices.None },
        new(CommandAction.Split, Senders.Desk, Ratio) { Needs = Ratio, Ignores = OrderLabels },
        new(CommandAction.Dividend, Senders.Desk, CommandFields.Price) { Ignores = OrderLabels },
        new(CommandAction.Delist, Senders.Desk) { Ignores = OrderLabels },
        new(CommandAction.WithdrawActions, Senders.Desk) { Ignores = OrderLabels },
    ];

    /// <summary>Stands for any number that is no action. The exchange rejects such a command.</summary>
    private static readonly ActionDescription Unknown = new((CommandAction)byte.MaxValue, Senders.Nobody);

    private static readonly ActionDescription[] ByNumber = Index();

    public static ActionDescription Describe(this CommandAction action) => ByNumber[(byte)action];

    public static bool IsKnown(this CommandAction action) => action.Describe() != Unknown;

    private static ActionDescription[] Index()
    {
        var table = new ActionDescription[byte.MaxValue + 1];
        for (var number = 0; number < table.Length; number++)
        {
            table[number] = Unknown;
        }

        foreach (var description in All)
        {
            table[(byte)description.Action] = description;
        }

        return table;
    }
}
