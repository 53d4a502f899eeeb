using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace AuctionEngine.Server.Services;

/// <summary>The public feed, and the public quotes and trades.</summary>
[BindServiceMethod(typeof(EncodedFeedBinding), nameof(EncodedFeedBinding.BindService))]
internal sealed class FeedService(Sequencer sequencer, ServerOptions options, CommandIntake intake, Streams streams)
    : V1.AuctionFeed.AuctionFeedBase
{
    /// <summary>Few enough that a page of symbols that all have the longest note is still under 4 MB.</summary>
    private const int SnapshotPageSize = 500;

    private readonly Lock gate = new();
    private Task<(FeedLog Feed, FeedSnapshot Snapshot)>? latest;

    private int Partition => options.Sequencer.Partition.Number;

    public override async Task Subscribe(V1.SubscribeRequest request, IServerStreamWriter<V1.FeedBatch> responseStream, ServerCallContext context)
    {
        var filter = FeedFilter.Of(request, FeedFilter.FeedKinds);
        RequireOneStart(request);
        var (feed, snapshot) = request.Snapshot
            ? await SnapshotAsync(filter.Symbols)
            : (sequencer.Feed, (FeedSnapshot?)null);
        var from = snapshot is null ? StartOf(feed, request, filter) : (ulong)snapshot.Sequence + 1;
        var start = streams.Start(feed, request.RunId, request.Partition, from);
        await SendAsync(new(feed, Partition, filter, IsJson(context)), snapshot, start, responseStream, context);
    }

    public override async Task SubscribeQuotes(
        V1.SubscribeRequest request, IServerStreamWriter<V1.FeedBatch> responseStream, ServerCallContext context)
    {
        var filter = FeedFilter.Of(request, FeedFilter.QuoteKinds);
        RequireOneStart(request);
        if (request is { FromSeq: > 1, RunId: "" })
        {
            throw Fields.Invalid(
                "run_id", "the run_id that from_seq belongs to, since the quotes are numbered afresh after a restart");
        }

        var (quotes, snapshot) = await sequencer.QueryAsync(state =>
        {
            var joined = state.JoinQuotes();
            return (joined, request.Snapshot ? joined.Log.TakeSnapshot(filter.Symbols) : null);
        });
        try
        {
            if (request.RunId.Length > 0 && request.RunId != quotes.Log.RunId)
            {
                throw Streams.OutOfRange(
                    "That stream of quotes has ended, or is another server's. Start again from a snapshot.");
            }

            var from = snapshot is null ? StartOf(quotes.Log, request, filter) : (ulong)snapshot.Sequence + 1;
            var start = streams.Start(quotes.Log, request.RunId, request.Partition, from);
            await SendAsync(
                new(quotes.Log, Partition, filter, IsJson(context)), snapshot, start, responseStream, context);
        }
        finally
        {
            quotes.Leave();
        }
    }

    public override Task<V1.UpdatePage> ListUpdates(V1.ListUpdatesRequest request, ServerCallContext context)
    {
        var query = new UpdateQuery(request, sequencer.Now.Date);
        intake.RequireOwn(request.Symbol);
        return Task.FromResult(query.PageOf(sequencer.Feed));
    }

    public override async Task<V1.SnapshotPage> GetSnapshot(V1.GetSnapshotRequest request, ServerCallContext context)
    {
        var symbols = FeedFilter.NamedSymbols(request.Symbols);
        var size = Math.Min(Paging.Size(request.PageSize), SnapshotPageSize);
        var place = Paging.Index(request.PageToken);
        var snapshot = await sequencer.QueryAsync(state => state.Feed.TakeSnapshot(symbols, place, size + 1));
        return Page(
            snapshot,
            snapshot.Symbols.Take(size),
            Paging.Token(snapshot.Symbols.Count > size ? snapshot.Symbols[size].Place : null));
    }

    public override async Task<V1.SymbolPage> ListSymbols(V1.ListSymbolsRequest request, ServerCallContext context)
    {
        var from = Paging.Index(request.PageToken);
        var size = Paging.Size(request.PageSize);
        var views = await sequencer.QueryAsync(state =>
            state.Exchange.ListingsFrom(from)
                .Take(size + 1)
                .Select(listing => state.Exchange.FindSymbol(listing.Symbol)!)
                .ToList());
        return new()
        {
            Symbols = { views.Take(size).Select(Snapshots.From) },
            NextPageToken = Paging.Token(views.Count > size ? views[size].Index : null),
        };
    }

    public override Task<V1.ResultPage> GetResults(V1.GetResultsRequest request, ServerCallContext context) =>
        ResultPages.GetAsync(sequencer, intake, request);

    public override Task<V1.ServerInfo> GetInfo(V1.GetInfoRequest request, ServerCallContext context)
    {
        var (feed, account) = (sequencer.Feed, Caller.Of(context).Account);
        return Task.FromResult(new V1.ServerInfo
        {
            Version = options.Sequencer.Version,
            RunId = feed.RunId,
            Partition = (uint)Partition,
            PartitionCount = (uint)options.Sequencer.Partition.Count,
            FirstSeq = (ulong)feed.First,
            LastSeq = (ulong)feed.Last,
            Time = sequencer.Now.ToWire(),
            ManualClock = sequencer.IsManual,
            Writer = sequencer.IsWriting,
            Open = options.Accounts.IsOpen,
            Account = account?.Name ?? "",
            Member = account?.Member ?? "",
            Roles = { account?.RoleWords ?? [] },
        });
    }

    private static bool IsJson(ServerCallContext context) =>
        context.GetHttpContext().GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is not null;

    private static void RequireOneStart(V1.SubscribeRequest request)
    {
        if (request.Snapshot && (request.FromSeq != 0 || request.FromOldest || request.FromTime is not null))
        {
            throw Fields.Invalid("snapshot", "none of from_seq, from_oldest and from_time with it");
        }

        if (request is { FromOldest: true, FromTime: not null })
        {
            throw Fields.Invalid("from_time", "no from_oldest with it");
        }
    }

    /// <summary>The first number that a request with no snapshot asks for, where 0 is whatever comes next.</summary>
    private static ulong StartOf(FeedLog log, V1.SubscribeRequest request, FeedFilter filter)
    {
        if (request.FromSeq != 0 || filter.Since is not { } since)
        {
            return Streams.From(log, request.FromSeq, request.FromOldest);
        }

        var first = log.FirstFrom(since);
        return log.WholeAfter() is { } whole && since <= whole
            ? throw Streams.OutOfRange($"The server holds all of this stream only after {whole}.")
            : (ulong)first;
    }

    private async Task SendAsync(
        FeedSubscription subscription, FeedSnapshot? snapshot, long from, IServerStreamWriter<V1.FeedBatch> stream,
        ServerCallContext context)
    {
        if (snapshot is not null)
        {
            var token = "";
            do
            {
                var batch = subscription.Take(new(from, from - 1, snapshot.Time));
                (var page, token) = Paging.Of(snapshot.Symbols, Paging.Place(token), SnapshotPageSize);
                batch.Snapshot = Page(snapshot, page, token);
                await streams.WriteAsync(stream, batch, context);
            }
            while (token.Length > 0);
        }

        await streams.FollowAsync(subscription, from, stream, context);
    }

    private V1.SnapshotPage Page(FeedSnapshot snapshot, IEnumerable<SymbolSnapshot> symbols, string nextToken) => new()
    {
        RunId = snapshot.RunId,
        Partition = (uint)Partition,
        Seq = (ulong)snapshot.Sequence,
        Symbols = { symbols.Select(Snapshots.From) },
        NextPageToken = nextToken,
    };

    /// <summary>A snapshot that reflects all that was published before the call.</summary>
    private async Task<(FeedLog Feed, FeedSnapshot Snapshot)> SnapshotAsync(HashSet<string> symbols)
    {
        var (feed, snapshot) = symbols.Count == 0
            ? await SharedSnapshotAsync()
            : await sequencer.QueryAsync(state => (state.Feed, state.Feed.TakeSnapshot(symbols)));
        return (feed, snapshot with { Time = feed.Last == snapshot.Sequence ? sequencer.Now : snapshot.Time });
    }

    /// <summary>
    /// Callers share snapshots of the whole market, so that the public cannot keep the sequencer busy making more.
    /// </summary>
    private async Task<(FeedLog Feed, FeedSnapshot Snapshot)> SharedSnapshotAsync()
    {
        var feed = sequencer.Feed;
        var published = feed.Last;
        for (Task<(FeedLog Feed, FeedSnapshot Snapshot)>? tried = null; ;)
        {
            var isShared = true;
            lock (gate)
            {
                if (latest is null or { IsFaulted: true } || latest == tried)
                {
                    latest = sequencer.QueryAsync(state => (state.Feed, state.Feed.TakeSnapshot()));
                    isShared = false;
                }

                tried = latest;
            }

            var taken = await tried;
            if (!isShared || (taken.Feed == feed && taken.Snapshot.Sequence >= published))
            {
                return taken;
            }
        }
    }
}
