using System.Reactive.Linq;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>Shows a feed: as a live table to a person, and otherwise as lines.</summary>
internal sealed class FeedWatch(Terminal terminal, string format)
{
    /// <summary>The exchange's time after which nothing is shown, and the watch ends.</summary>
    public MarketTime? Until { get; init; }

    public async Task RunAsync(ExchangeClient client, FeedOptions options, CancellationToken cancellation)
    {
        var isLive = format == "text" && terminal.OutputIsTerminal;
        var partitions = await client.GetPartitionsAsync(cancellation);
        var batches = partitions.Select(partition => partition.FeedBatches(options with { Snapshot = isLive }).TakeUntil(IsLast)).Merge();
        if (isLive)
        {
            var board = new MarketBoard();
            await board.ShowAsync(terminal, batches.ForEachAsync(batch => board.Add(batch, Shown(batch)), cancellation));
            return;
        }

        var results = new ResultWriter(terminal, format);
        await batches.ForEachAsync(
            batch =>
            {
                foreach (var message in Shown(batch))
                {
                    results.Feed(message);
                }

                results.EndBatch();
            },
            cancellation);
    }

    private IEnumerable<V1.FeedMessage> Shown(V1.FeedBatch batch) => batch.Messages.TakeWhile(message => !(message.Time.ToCore() > Until));

    private bool IsLast(V1.FeedBatch batch) =>
        batch.Messages is [.., var last] ? last.Time.ToCore() > Until : batch.Snapshot is null && batch.FirstSeq > batch.LastSeq && batch.Time.ToCore() >= Until;
}
