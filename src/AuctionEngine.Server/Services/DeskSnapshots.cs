using AuctionEngine.Engine;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Google.Protobuf.WellKnownTypes;

namespace AuctionEngine.Server.Services;

/// <summary>Stores a snapshot when the desk asks for one.</summary>
internal sealed class DeskSnapshots(Sequencer sequencer, int partition)
{
    /// <summary>How soon an auction must be for a pause to be worth a warning.</summary>
    private static readonly TimeSpan Near = TimeSpan.FromMinutes(10);

    private readonly Lock gate = new();
    private (string Caller, string RequestId, Task<V1.StoreSnapshotResponse> Answer)? latest;

    public Task<V1.StoreSnapshotResponse> StoreAsync(string caller, string requestId, bool dryRun)
    {
        sequencer.RequireJournal();
        if (dryRun)
        {
            return DryRunAsync();
        }

        // A client that gives up on a long pause and asks again must not cause another.
        lock (gate)
        {
            if (requestId.Length == 0
                || latest is not { Answer.IsFaulted: false } last
                || (last.Caller, last.RequestId) != (caller, requestId))
            {
                latest = (caller, requestId, StoreAsync());
            }

            return latest.Value.Answer;
        }
    }

    private static IEnumerable<string> Warnings(Exchange exchange) => exchange.Symbols
        .Select(symbol => exchange.FindSymbol(symbol)!)
        .Where(symbol => symbol.NextAuction is not null && DueTime(symbol) - exchange.Now <= Near)
        .GroupBy(symbol => symbol.NextAuction!.Value)
        .Select(group =>
        {
            var first = group.MinBy(DueTime)!;
            var others = group.Count() > 1 ? $" and {TextTable.Count(group.Count() - 1, "other symbol")}" : "";
            return $"The {group.Key.Title()} is near for {first.Symbol}{others}: it is due by {DueTime(first)!.Value.ToClockString()}. "
                + "No order is taken and no auction runs while a snapshot is stored.";
        });

    /// <summary>An IPO's own end is secret, so the latest that it can be stands for it.</summary>
    private static MarketTime? DueTime(SymbolView symbol) => symbol.ScheduledTime ?? symbol.LatestEnd;

    private Task<V1.StoreSnapshotResponse> DryRunAsync() => sequencer.QueryAsync(
        state => new V1.StoreSnapshotResponse
        {
            Time = state.Reached.ToWire(),
            Partition = (uint)partition,
            DryRun = true,
            Commands = (ulong)state.Commands,
            Warnings = { Warnings(state.Exchange) },
        },
        atNow: true);

    private async Task<V1.StoreSnapshotResponse> StoreAsync()
    {
        var answer = await DryRunAsync();
        var stored = await sequencer.StoreSnapshotAsync();
        answer.DryRun = false;
        answer.Time = stored.Time.ToWire();
        answer.Commands = (ulong)stored.Commands;
        answer.Pause = stored.Pause.ToDuration();
        return answer;
    }
}
