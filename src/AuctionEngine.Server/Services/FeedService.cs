using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using Google.Protobuf.Collections;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace AuctionEngine.Server.Services;

/// <summary>The public feed.</summary>
[BindServiceMethod(typeof(EncodedFeedBinding), nameof(EncodedFeedBinding.BindService))]
internal sealed class FeedService(Sequencer sequencer, ServerOptions options, Streams streams) : V1.AuctionFeed.AuctionFeedBase
{
    /// <summary>Few enough that a page of symbols that all have the longest note is still under 4 MB.</summary>
    private const int SnapshotPageSize = 500;

    private readonly Lock gate = new();
    private Task<(FeedLog Feed, FeedSnapshot Snapshot)>? latest;

    private int Partition => options.Sequencer.Partition.Number;

    public override async Task Subscribe(V1.SubscribeRequest request, IServerStreamWriter<V1.FeedBatch> responseStream, ServerCallContext context)
    {
        var symbols = Symbols(request.Symbols);
        if (request.Snapshot && (request.FromSeq != 0 || request.FromOldest))
        {
            throw Fields.Invalid("snapshot", "neither from_seq nor from_oldest with it");
        }

        var (feed, snapshot) = request.Snapshot ? await SnapshotAsync(symbols) : (sequencer.Feed, (FeedSnapshot?)null);
        var from = streams.Start(feed, request.RunId, request.Partition, snapshot is not null ? (ulong)snapshot.Sequence + 1 : Streams.From(feed, request.FromSeq, request.FromOldest));
        var isJson = context.GetHttpContext().GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is not null;
        var subscription = new FeedSubscription(feed, Partition, symbols, decoded: isJson);
        if (snapshot is not null)
        {
            var token = "";
            do
            {
                var batch = subscription.Take(new(from, from - 1, snapshot.Time));
                (var page, token) = Paging.Of(snapshot.Symbols, Paging.Place(token), SnapshotPageSize);
                batch.Snapshot = Page(snapshot, page, token);
                await streams.WriteAsync(responseStream, batch, context);
            }
            while (token.Length > 0);
        }

        await streams.FollowAsync(subscription, from, responseStream, context);
    }

    public override async Task<V1.SnapshotPage> GetSnapshot(V1.GetSnapshotRequest request, ServerCallContext context)
    {
        var symbols = Symbols(request.Symbols);
        var size = Math.Min(Paging.Size(request.PageSize), SnapshotPageSize);
        var place = (int)Math.Min(Paging.Place(request.PageToken), int.MaxValue);
        var snapshot = await sequencer.QueryAsync(state => state.Feed.TakeSnapshot(symbols, place, size + 1));
        return Page(snapshot, snapshot.Symbols.Take(size), Paging.Token(snapshot.Symbols.Count > size ? place + size : null));
    }

    public override async Task<V1.SymbolPage> ListSymbols(V1.ListSymbolsRequest request, ServerCallContext context)
    {
        var place = Paging.Place(request.PageToken);
        var (views, token) = await sequencer.QueryAsync(state =>
        {
            var (symbols, token) = Paging.Of(state.Exchange.Symbols, place, Paging.Size(request.PageSize));
            return (symbols.Select(symbol => state.Exchange.FindSymbol(symbol)!).ToList(), token);
        });
        return new() { Symbols = { views.Select(Snapshots.From) }, NextPageToken = token };
    }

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

    private static HashSet<string> Symbols(RepeatedField<string> symbols) => symbols.Count <= Limits.NamedSymbols
        ? [.. symbols.Select(symbol => Fields.Symbol(symbol, "symbols"))]
        : throw new RpcException(new Status(StatusCode.ResourceExhausted, $"A request names at most {Limits.NamedSymbols} symbols; name none to get all."));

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

    /// <summary>Callers share snapshots of the whole market, so that the public cannot keep the sequencer busy making more.</summary>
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
                    (latest, isShared) = (sequencer.QueryAsync(state => (state.Feed, state.Feed.TakeSnapshot())), false);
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
