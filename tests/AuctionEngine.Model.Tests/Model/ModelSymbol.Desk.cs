using static AuctionEngine.CommandAction;

namespace AuctionEngine.Model.Tests;

/// <summary>Rules 4.3 to 4.10: the desk's commands.</summary>
internal sealed partial class ModelSymbol
{
    private RejectReason? Desk(Command command)
    {
        var price = command.Price?.Dollars;
        var mayReopen = Status == TradingStatus.Halted && Between(dayStart, dayEnd);
        switch (command.Action)
        {
            case CorrectClose or CorrectOfficial or IssuePrice when !InRange(price):
                return RejectReason.InvalidPrice;
            case CommandAction.Halt when Status != TradingStatus.Halted:
                StopTrading(HaltReason.Regulatory);
                PublishStatus(command.Note);
                return null;
            case Resume when mayReopen && IsOption:
                halt = null;
                PublishStatus();
                return null;
            case Resume when mayReopen && !awaitsIpo:
            case Ipo when mayReopen && awaitsIpo:
                StartPeriod(command.Duration);
                return null;
            case CommandAction.Extend when period is not null:
                ExtendOnRequest(command.Duration);
                return null;
            case Hold when period is not null:
                Extend(null, ExtensionReason.Held);
                return null;
            case Release when period is not null && Work(Reopening) is var cross && Accepts(command, cross.Price):
                Reopen(cross);
                return null;
            case Delay or Suspend or Reinstate when !IsOption && Now.Date == day:
                return Reschedule(command, command.Auction == AuctionKind.Open ? opening : closing);
            case CircuitBreaker:
                return BreakCircuit(command.Level!.Value);
            case Lift when Restricted:
                LiftRestriction();
                return null;
            case CorrectClose when !awaitsIpo:
                previousClose = price!.Value;
                shortSaleBase = IsOption || officials.ContainsKey(AuctionKind.Ipo) ? null : price;
                Emit(new Correction
                {
                    Time = Now,
                    Symbol = Name,
                    What = CorrectionKind.PreviousClose,
                    Price = price.Value,
                });
                JudgeAgain();
                return null;
            case CorrectOfficial when command.Auction is { } auction && officials.ContainsKey(auction):
                officials[auction] = price!.Value;
                previousClose = auction == AuctionKind.Ipo ? price.Value : previousClose;
                Emit(new Correction { Time = Now, Symbol = Name, What = CorrectionKind.Official, Auction = auction, Price = price.Value });
                return null;
            case IssuePrice when awaitsIpo:
                issuePrice = price!.Value;
                Emit(new Correction { Time = Now, Symbol = Name, What = CorrectionKind.IssuePrice, Price = price.Value });
                return null;
            case Bust:
                return Break(prints.Find(print => !print.Busted && $"{print.TradeId}" == command.Id.ToString()));
            default:
                return RejectReason.InvalidState;
        }
    }

    private static bool Accepts(Command release, decimal? price) =>
        (release.Bid is null || price >= release.Bid.Value.Dollars) && (release.Ask is null || price <= release.Ask.Value.Dollars);

    private RejectReason? Reschedule(Command command, Call call)
    {
        var (delay, filed) = (command.Duration ?? TimeSpan.Zero, AsFiled(call.Auction));
        var (changed, change) = command.Action switch
        {
            Delay => (Delayed(call, delay), ScheduleChange.Delayed),
            Suspend => (call with { Suspended = true }, ScheduleChange.Suspended),
            _ => (filed, ScheduleChange.Reinstated),
        };
        var (open, close) = call.Auction == AuctionKind.Open ? (changed, closing) : (opening, changed);
        var mayReinstate = call != filed && Now < filed.Time && (call.Cutoff == filed.Cutoff || Now < filed.Cutoff);
        if (Now >= call.Time || open.Time >= close.Cutoff || close.Time >= dayEnd || (command.Action == Reinstate && !mayReinstate))
        {
            return RejectReason.InvalidState;
        }

        (opening, closing, timersRanAt) = (open, close, Now);
        Emit(new ScheduleNotice { Time = Now, Symbol = Name, Auction = call.Auction, Change = change, ScheduledTime = changed.Suspended ? null : changed.Time });
        return null;
    }

    /// <summary>Rules 4.8 and 11.2.</summary>
    private Call Delayed(Call call, TimeSpan delay) => call with
    {
        Time = call.Time + delay,
        Cutoff = Now < call.Cutoff ? call.Cutoff + delay : call.Cutoff,
        LimitCutoff = Now < call.LimitCutoff ? call.LimitCutoff + delay : call.LimitCutoff,
    };

    private RejectReason? Break(Print? trade)
    {
        if (trade is null)
        {
            return RejectReason.UnknownOrder;
        }

        trade.Busted = true;
        Emit(new Correction { Time = Now, Symbol = Name, What = CorrectionKind.Bust, TradeId = trade.TradeId, Price = trade.Price });
        foreach (var (side, order) in new[] { (Side.Buy, trade.Parties.Buy), (Side.Sell, trade.Parties.Sell) })
        {
            Emit(new FillBusted
            {
                Time = Now,
                Symbol = Name,
                Id = order.Id,
                Member = order.Member,
                TradeId = trade.TradeId!.Value,
                Side = side,
                Quantity = trade.Parties.Shares,
                Price = trade.Price,
            });
        }

        JudgeAgain();
        return null;
    }
}
