namespace AuctionEngine.Analysis.Audit;

/// <summary>Follows a symbol's previous close through corrections, rolls and corporate actions (section 16).</summary>
internal sealed class PreviousCloseAudit(ShadowSymbol symbol)
{
    private readonly Queue<Command> waiting = [];
    private Price previousClose = symbol.ListedAt;
    private Price? todaysClose;
    private bool tradedToday;

    public void Note(in Command command)
    {
        switch (command.Action)
        {
            case CommandAction.Split or CommandAction.Dividend or CommandAction.Delist:
                waiting.Enqueue(command);
                break;
            case CommandAction.WithdrawActions:
                waiting.Clear();
                break;
            case CommandAction.CorrectClose:
                previousClose = command.Price!.Value;
                break;
            case CommandAction.CorrectOfficial:
                Note(command.Auction, command.Price!.Value);
                break;
            case CommandAction.Tape:
                NoteTrade();
                break;
        }
    }

    public void NoteTrade() => tradedToday = true;

    public void Judge(in OfficialPrice official)
    {
        // Rules 1.7, 4.1 and 4.2: with no trade all day, the last sale is the previous close.
        if (!tradedToday && official.Auction != AuctionKind.Ipo && official.Price != previousClose)
        {
            symbol.Report(
                AuditCheck.OfficialPrice,
                $"With no trade today, the official price is {official.Price}, not the previous close of {previousClose}.");
        }

        Note(official.Auction, official.Price);
    }

    public void Judge(in CorporateAction action, bool isInTradingDay)
    {
        if (isInTradingDay || !waiting.TryDequeue(out var command) || command.Action.Word() != action.What.Word())
        {
            symbol.Report(AuditCheck.CorporateAction, $"A {action.What.Word()} took effect when none was due.");
            return;
        }

        if (command.Action == CommandAction.Delist)
        {
            waiting.Clear();
            return;
        }

        previousClose = Adjusted(todaysClose ?? previousClose, command);
        todaysClose = null;
        if (symbol.NbbAtHalt is { } nbb)
        {
            symbol.NbbAtHalt = StockTicks.AtOrBelow(Adjusted(nbb, command).Dollars);
        }

        if (action.Price != previousClose)
        {
            symbol.Report(
                AuditCheck.CorporateAction,
                $"The {action.What.Word()} left a previous close of {action.Price}, and not {previousClose}.");
        }
    }

    public void EndDay()
    {
        while (waiting.TryDequeue(out var command))
        {
            symbol.Report(
                AuditCheck.CorporateAction,
                $"The day rolled over, and its {command.Action.Word()} did not take effect.");
        }

        previousClose = todaysClose ?? previousClose;
        todaysClose = null;
        tradedToday = false;
    }

    private static Price Adjusted(Price price, Command action) => StockTicks.Clamped(
        action.Ratio is { } ratio
            ? price.Dollars * ratio.OldShares / ratio.NewShares
            : price.Dollars - action.Price!.Value.Dollars);

    private void Note(AuctionKind? auction, Price official)
    {
        if (auction == AuctionKind.Close)
        {
            todaysClose = official;
        }
        else if (auction == AuctionKind.Ipo)
        {
            previousClose = official;
        }
    }
}
