using AuctionEngine.Desk;
using AuctionEngine.Engine;
using AuctionEngine.Pricing;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Services;

/// <summary>Tells the desk what a command would do, and changes nothing.</summary>
internal sealed class DeskDryRuns(Sequencer sequencer, int partition)
{
    /// <summary>
    /// A dry run for all symbols lets commands through after this many. Symbols do not affect each other, so
    /// nothing is lost.
    /// </summary>
    public const int SymbolsPerQuery = 25;

    public async Task<V1.Answer> RunAsync(CommandRequest request)
    {
        var (command, log) = (request.Command, new EventLog());
        var trial = command.IsForAllSymbols
            ? await TryOnAllAsync(command, log)
            : await sequencer.QueryAsync(state => TryOnOne(state.Exchange, command, log), atNow: true);

        var events = log.Events;
        var own = events.FirstOrDefault(e => e is CommandRejected)
            ?? (command.Action == CommandAction.ForceCancel && events.Count > 0 ? events[0] : null);
        var tally = command.IsForAllSymbols ? SymbolTally.Of(events) : null;
        var answer = Reports.Answer(request.RequestId, trial.Time, own, tally, partition);
        answer.DryRun = true;
        answer.WouldPublish.Add(events
            .Where(e => e.Kind.IsPublic())
            .Take(Limits.Items)
            .Select(e => FeedMessages.From(e)));
        if (answer.Accepted || command.IsForAllSymbols)
        {
            answer.Warnings.Add(trial.Broken is { } trade ? [DeskWarnings.Describe(trade)] : Array.Empty<string>());
            answer.Warnings.Add(CorporateActionWarnings.For(command, trial.Before, events));
            answer.Warnings.Add(
                DeskWarnings.For(command, trial.Time, trial.Before, trial.After, trial.Auction, events));
        }

        if (answer.Accepted && command.Action is CommandAction.Block or CommandAction.Unblock)
        {
            await BlockDryRun.DescribeAsync(sequencer, command, answer);
        }

        return answer;
    }

    private static Trial TryOnOne(Exchange exchange, Command command, EventLog log) => new(exchange.Now)
    {
        Before = exchange.FindSymbol(command.Symbol),
        After = exchange.DryRun(command, log),
        Auction = command.Action == CommandAction.Release ? exchange.Preview(command.Symbol, rowsEachSide: 0) : null,
        Broken = command.Action == CommandAction.Bust && exchange.FindListing(command.Symbol) is { } listing
            ? TradeView.Of(listing, Corrections.StandingTrade(listing, command.Id))
            : null,
    };

    private async Task<Trial> TryOnAllAsync(Command command, EventLog log)
    {
        var (time, symbols) = await sequencer.QueryAsync(
            state => (state.Exchange.Now, state.Exchange.Symbols.Count), atNow: true);
        for (var first = 0; first < symbols; first += SymbolsPerQuery)
        {
            await sequencer.QueryAsync(
                state => state.Exchange.DryRun(command, log, skip: first, take: SymbolsPerQuery));
        }

        return new(time);
    }

    /// <summary>What the warnings are drawn from, besides the events.</summary>
    private sealed record Trial(MarketTime Time)
    {
        public SymbolView? Before { get; init; }

        public SymbolView? After { get; init; }

        public AuctionAnalysis? Auction { get; init; }

        /// <summary>The trade that a bust would break.</summary>
        public TradeView? Broken { get; init; }
    }
}
