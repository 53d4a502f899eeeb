using System.Reactive.Linq;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>Shows a feed: as a live table to a person, and otherwise as lines.</summary>
internal sealed class FeedWatch(Terminal terminal, string format)
{
    /// <summary>The exchange's time after which nothing is shown, and the watch ends.</summary>
    public MarketTime? Until { get; init; }

    /// <summary>Whether to show the quotes and trades, in place of the feed.</summary>
    public bool ShowsQuotes { get; init; }

    public async Task RunAsync(ExchangeClient client, FeedOptions options, CancellationToken cancellation)
    {
        // The table needs every message, so whoever asks for only some gets lines.
        var wantsAll = options is { Events: [], SkipEmptyUpdates: false, Since: null };
        var isLive = format == "text" && terminal.OutputIsTerminal && wantsAll && !ShowsQuotes;
        var startsWithTops = ShowsQuotes
            && options.Since is null
            && (options.Events is [] || options.Events.Contains("top"));
        options = options with { Snapshot = isLive || startsWithTops };

        var partitions = await client.GetPartitionsAsync(cancellation);
        var batches = partitions
            .Select(partition => ShowsQuotes ? partition.QuoteBatches(options) : partition.FeedBatches(options))
            .Select(stream => stream.TakeUntil(IsLast))
            .Merge();
        if (isLive)
        {
            var board = new MarketBoard();
            await board.ShowAsync(terminal, batches.ForEachAsync(batch => board.Add(batch, Shown(batch)), cancellation));
            return;
        }

        var lines = new FeedLines(terminal, format);
        await batches.ForEachAsync(
            batch =>
            {
                foreach (var message in TopsIn(batch).Concat(Shown(batch)))
                {
                    lines.Write(message);
                }

                lines.EndBatch();
            },
            cancellation);
    }

    /// <summary>A snapshot of the quotes, as messages with no number.</summary>
    private static IEnumerable<V1.FeedMessage> TopsIn(V1.FeedBatch batch) =>
        from symbol in batch.Snapshot?.Symbols ?? []
        where symbol.Top is not null
        select new V1.FeedMessage { Time = batch.Time, Symbol = symbol.Symbol, Top = symbol.Top };

    private IEnumerable<V1.FeedMessage> Shown(V1.FeedBatch batch) => batch.Messages.TakeWhile(message => !(message.Time.ToCore() > Until));

    private bool IsLast(V1.FeedBatch batch) =>
        batch.Messages is [.., var last] ? last.Time.ToCore() > Until : batch.Snapshot is null && batch.FirstSeq > batch.LastSeq && batch.Time.ToCore() >= Until;
}
