using AuctionEngine.Listings;
using AuctionEngine.Scenarios;
using AuctionEngine.Trading;

namespace AuctionEngine.Analysis.WhatIf;

/// <summary>
/// Plays one symbol of a scenario, to find its auction and the last moment at which that would take the added
/// order.
/// </summary>
/// <remarks>
/// That moment is known only once it has passed, since the desk may delay a cutoff and a period may be extended.
/// So the finder keeps a recent copy of the exchange, and the commands since.
/// </remarks>
internal sealed class ForkFinder
{
    private const int BytesPerCommand = 100;

    private readonly Question question;
    private readonly Action<EngineFault> alarm;
    private readonly List<Command> sinceCheckpoint = [];
    private readonly OrderType? type;
    private SavedExchange checkpoint;
    private MarketTime? entry;
    private DateOnly entryDay;
    private int auctionsRun;
    private Outcome[]? before;
    private MarketTime dayEnd;

    public ForkFinder(Question question, Rulebook? rulebook, long seed, Action<EngineFault> alarm)
    {
        this.question = question;
        this.alarm = alarm;
        type = question.Tried?.Type;
        Exchange = new(new Watcher(alarm), rulebook, seed) { Analyst = AuctionIsDue };
        checkpoint = new(Exchange);
    }

    public Exchange Exchange { get; }

    /// <summary>The fewest commands between two copies. A larger exchange is copied less often still.</summary>
    public int CheckpointSpacing { get; init; } = 10_000;

    /// <summary>Plays the commands, up to the end of the auction's day.</summary>
    /// <exception cref="NoAnswerException">There is no such auction, or it never takes the order.</exception>
    public Fork Play(IEnumerable<Command> commands)
    {
        var wasListed = false;
        foreach (var command in commands)
        {
            // Symbols never touch each other, so the others need not be played.
            if (command.Symbol != question.Symbol && command.Symbol is not ("" or Command.AllSymbols))
            {
                continue;
            }

            RunUpTo(command.Time);
            if (before is not null && command.Time >= dayEnd)
            {
                sinceCheckpoint.Add(Command.Advance(dayEnd));
                break;
            }

            // The added order may put the auction off, so the rest of the day is kept, though it need not be played
            // here.
            sinceCheckpoint.Add(command);
            if (before is null)
            {
                Exchange.Apply(command);
                wasListed |= Exchange.FindListing(question.Symbol) is not null;
            }
        }

        return before is null ? throw NoAuction(wasListed) : MakeFork(before);
    }

    private void RunUpTo(MarketTime time)
    {
        while (before is null && Exchange.NextTimer is { } due && due <= time)
        {
            LookJustBefore(due);
            Exchange.AdvanceTo(due);
        }

        if (before is null)
        {
            LookJustBefore(time);
        }
    }

    private void LookJustBefore(MarketTime next)
    {
        if (next <= Exchange.Now)
        {
            return;
        }

        Exchange.AdvanceTo(MarketTime.FromUnixNanoseconds(next.UnixNanoseconds - 1));
        if (Exchange.FindListing(question.Symbol) is not { } listing || !TakesOrder(listing))
        {
            return;
        }

        entry = Exchange.Now;
        entryDay = listing.Session.Day.Date;
        if (sinceCheckpoint.Count >= Math.Max(CheckpointSpacing, checkpoint.Size / BytesPerCommand))
        {
            checkpoint = new(Exchange);
            sinceCheckpoint.Clear();
        }
    }

    private bool TakesOrder(Listing listing)
    {
        if (type is not { } orderType)
        {
            return true;
        }

        return EntryWindows.Admit(listing, orderType, TimeInForce.Day, out var book) is null && book switch
        {
            BookKind.Opening => question.Auction == AuctionKind.Open,
            BookKind.Closing => question.Auction == AuctionKind.Close,
            _ => true,
        };
    }

    private Action<Pricing.AuctionAnalysis>? AuctionIsDue(string symbol, AuctionKind auction)
    {
        if (auction != question.Auction || before is not null)
        {
            return null;
        }

        var listing = Exchange.FindListing(symbol)!;
        auctionsRun++;
        if (auctionsRun < question.Nth || entryDay != listing.Session.Day.Date)
        {
            entry = null;
        }

        if (auctionsRun == question.Nth)
        {
            before = [.. question.Rules.Select(rules => rules.Price(listing, auction, withFill: false))];
            dayEnd = listing.Session.Day.End;
        }

        return null;
    }

    private Fork MakeFork(Outcome[] outcomes)
    {
        if (type is not { } orderType)
        {
            return new(question, outcomes, Exchange.Now, checkpoint, [], alarm);
        }

        var time = entry ?? throw new NoAnswerException(
            $"That {question.Auction.Title()} of {question.Symbol} takes no order of type {orderType.Title()}.");
        var copy = checkpoint.Copy(new Watcher(alarm));
        foreach (var command in sinceCheckpoint.TakeWhile(command => command.Time <= time))
        {
            copy.Apply(command);
        }

        copy.AdvanceTo(time);
        return new(
            question,
            outcomes,
            time,
            new(copy),
            [.. sinceCheckpoint.SkipWhile(command => command.Time <= time)],
            alarm);
    }

    private NoAnswerException NoAuction(bool wasListed) => new((wasListed, auctionsRun) switch
    {
        (false, _) => $"The scenario does not list {question.Symbol}.",
        (_, 0) => $"No {question.Auction.Title()} of {question.Symbol} ran. 'explain' says why.",
        _ => $"{question.Symbol} had only {TextTable.Count(auctionsRun, question.Auction.Title())}.",
    });
}
