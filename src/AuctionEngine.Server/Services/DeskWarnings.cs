using AuctionEngine.Engine;
using AuctionEngine.Pricing;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Services;

/// <summary>What a desk command would lead to that the desk may not have meant.</summary>
internal static class DeskWarnings
{
    /// <summary>How far from the price that it replaces a new price may be before it looks like a slip of the finger.</summary>
    public const int SlipPercent = 10;

    /// <param name="command">A command that would be accepted.</param>
    /// <param name="now">The time.</param>
    /// <param name="before">Its symbol as it is, if it is listed.</param>
    /// <param name="after">Its symbol as it would be, if it names one.</param>
    /// <param name="auction">That symbol's next auction, as it would run now.</param>
    /// <param name="events">What the command would cause.</param>
    public static IEnumerable<string> For(Command command, MarketTime now, SymbolView? before, SymbolView? after, AuctionAnalysis? auction, IReadOnlyList<IExchangeEvent> events) =>
    [
        .. after is null || after.Traits.HasFlag(ListingTraits.Option) ? [] : MissedAuctions(command.Action, now, after),
        .. command.Action == CommandAction.Release && auction is not null ? Release(auction) : [],
        .. Consequences(command, before, after, events),
    ];

    /// <summary>Says which trade a bust would break, since one wrong digit names another.</summary>
    public static string Describe(TradeView trade)
    {
        var when = $"at {trade.Time.Clock()}{(trade.Auction is { } auction ? $", in the {auction.Title()}" : "")}";
        return trade is { Buyer: { } buyer, Seller: { } seller }
            ? $"Trade {trade.TradeId} was {Wording.Shares(trade.Shares)} at {trade.Price}, {when}: {Name(buyer)} bought from {Name(seller)}."
            : $"Trade {trade.TradeId} was at {trade.Price}, {when}.";

        static string Name(TradeParty party) => party.Member.Length > 0 ? $"{party.Member}'s {party.Id}" : party.Id;
    }

    /// <summary>
    /// Rule 4.7: a symbol that is halted or in a Quote-Only Period at the open or the close has no auction then.
    /// Rule 13.4 is the exception.
    /// </summary>
    private static IEnumerable<string> MissedAuctions(CommandAction action, MarketTime now, SymbolView after)
    {
        if (after.Status is not (TradingStatus.Halted or TradingStatus.QuoteOnly) || now.Date != after.DayEnd.Date
            || action is not (CommandAction.Halt or CommandAction.Resume or CommandAction.Ipo or CommandAction.Extend or CommandAction.Hold or CommandAction.Delay or CommandAction.Reinstate))
        {
            yield break;
        }

        var sessions = new[] { (Auction: AuctionKind.Open, Time: after.OpenTime, Off: after.OpenSuspended), (Auction: AuctionKind.Close, Time: after.CloseTime, Off: after.CloseSuspended) };
        foreach (var (auction, time, _) in sessions.Where(session => now < session.Time && !session.Off))
        {
            if (after.LatestEnd is not { } end)
            {
                yield return $"Unless {after.Symbol} is trading again by {time.ToClockString()}, there will be no {auction.Title()}.";
                yield break;
            }

            if (auction == AuctionKind.Close && after.WaitsForCloseFrom is { } window && end >= window)
            {
                yield return $"This Quote-Only Period lasts until {window.ToClockString()} or later, so it will wait for the Closing Auction in place of its own.";
                yield break;
            }

            if (end > time)
            {
                var ends = after.ScheduledTime is null ? "may end" : "ends";
                yield return $"This Quote-Only Period {ends} after {time.ToClockString()}, so there will be no {auction.Title()}; consider delay.";
            }
        }

        if (after.LatestEnd > after.DayEnd)
        {
            yield return $"The day ends at {after.DayEnd.ToClockString()}, before this Quote-Only Period does, so {after.Symbol} will go back to halted with no auction.";
        }
    }

    private static IEnumerable<string> Release(AuctionAnalysis auction)
    {
        if (auction.Price is not { } price)
        {
            var where = auction.IndicativePrice is null ? "" : " inside the collar";
            yield return $"No shares match{where}, so trading would begin with no auction price.";
        }
        else if (IsFar(price, auction.TieBreaker))
        {
            var distance = $"more than {SlipPercent}% from the reference of {auction.TieBreaker}";
            var unguarded = auction.Collar is null ? ", and this auction has no collar" : "";
            yield return $"The price would be {price}, {distance}{unguarded}.";
        }

        if (auction.UnfilledMarketShares > 0)
        {
            yield return $"{auction.UnfilledMarketShares} shares of market orders would go unfilled; consider extend.";
        }

        if (auction.WouldExtend == ExtensionReason.PriceMove)
        {
            yield return "The Indicative Price has just moved far enough to extend the period; consider extend.";
        }
    }

    private static IEnumerable<string> Consequences(Command command, SymbolView? before, SymbolView? after, IReadOnlyList<IExchangeEvent> events)
    {
        var replaced = (command.Action, command.Auction) switch
        {
            (CommandAction.CorrectClose or CommandAction.IssuePrice, _) => before?.PreviousClose,
            (CommandAction.CorrectOfficial, AuctionKind.Open) => before?.OfficialOpen,
            (CommandAction.CorrectOfficial, AuctionKind.Close) => before?.OfficialClose,
            (CommandAction.CorrectOfficial, _) => before?.OfficialIpo,
            _ => null,
        };
        if (replaced is { } old && command.Price is { } price && IsFar(price, old))
        {
            yield return $"{price} is more than {SlipPercent}% from the {old} that it replaces.";
        }

        if (command.Symbol == Command.AllSymbols)
        {
            var isOfSchedule =
                command.Action is CommandAction.Delay or CommandAction.Suspend or CommandAction.Reinstate;
            var changed = events.Count(e => e is ScheduleNotice or StatusChanged);
            yield return $"This changes the {(isOfSchedule ? "auction" : "status")} of {TextTable.Count(changed, "symbol")}.";
        }

        if (events.OfType<ShortSaleNotice>().Any() && before is not null && after is not null && before.Traits != after.Traits)
        {
            yield return after.Traits.HasFlag(ListingTraits.Restricted) ? "The short sale restriction would begin." : "The short sale restriction would end.";
        }

        var warning = command.Action switch
        {
            CommandAction.Suspend => "No auction will be held: the orders for it will be cancelled, and the official price will be the last sale.",
            CommandAction.Hold => "The period will have no end until the desk extends or releases it.",
            CommandAction.Halt when command.Note is null => "No reason is given, so the feed will show none.",
            CommandAction.Bust => "A broken trade cannot be restored, and its shares do not return to the book.",
            _ => null,
        };
        if (warning is not null)
        {
            yield return warning;
        }
    }

    private static bool IsFar(Price price, Price from) => Math.Abs(price.Dollars - from.Dollars) * 100 > from.Dollars * SlipPercent;
}
