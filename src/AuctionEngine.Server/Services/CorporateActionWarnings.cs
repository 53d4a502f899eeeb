using AuctionEngine.Engine;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Services;

/// <summary>
/// What a dry run tells the desk of the splits, dividends and delistings that wait, or that it would add (rule
/// 16.1).
/// </summary>
internal static class CorporateActionWarnings
{
    private const int MostSpeltOut = 10;

    /// <param name="command">A command that would be accepted.</param>
    /// <param name="symbol">Its symbol as it is, if it names one.</param>
    /// <param name="events">What the command would cause.</param>
    public static IEnumerable<string> For(Command command, SymbolView? symbol, IReadOnlyList<IExchangeEvent> events)
    {
        if (symbol is null)
        {
            yield break;
        }

        if (symbol.WaitingActions.Count > 0)
        {
            yield return command.Action == CommandAction.WithdrawActions
                ? $"This withdraws: {Waiting(symbol)}."
                : $"{symbol.Symbol} already has waiting for the end of the day: {Waiting(symbol)}.";
        }

        if (command.Action is CommandAction.Split or CommandAction.Dividend or CommandAction.Delist)
        {
            yield return When(symbol, isAtOnce: events.Any(e => e is CorporateAction));
        }

        if (command is { Action: CommandAction.Dividend, Price: { } amount }
            && amount.Dollars * 100 > symbol.PreviousClose.Dollars * DeskWarnings.SlipPercent)
        {
            yield return $"{amount} is more than {DeskWarnings.SlipPercent}% of the previous close, {symbol.PreviousClose}.";
        }
    }

    private static string When(SymbolView symbol, bool isAtOnce)
    {
        if (isAtOnce)
        {
            return "The day is over, so this takes effect at once and cannot be withdrawn.";
        }

        return symbol.WaitingActions.Any(action => action.What == CorporateActionKind.Delist)
            ? "This would wait behind the delisting, and be dropped."
            : $"This takes effect when the day rolls over at {symbol.DayEnd.ToClockString()}. Until then it can be withdrawn.";
    }

    private static string Waiting(SymbolView symbol)
    {
        var first = symbol.WaitingActions
            .Take(MostSpeltOut)
            .Select(action => Wording.Terms(action.What, action.Ratio?.ToString(), action.Amount));
        var more = symbol.WaitingActions.Count - MostSpeltOut;
        return string.Join(", ", first) + (more > 0 ? $" and {TextTable.Number(more)} more" : "");
    }
}
