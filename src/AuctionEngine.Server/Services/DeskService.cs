using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using Google.Protobuf;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>The listing desk.</summary>
internal sealed class DeskService(Sequencer sequencer, CommandIntake intake) : V1.ListingDesk.ListingDeskBase
{
    /// <summary>A page of the log ends once it is this large, since entries can carry long notes.</summary>
    private const int PageBytes = 1024 * 1024;

    private readonly DeskDryRuns dryRuns = new(sequencer, intake.PartitionNumber);
    private readonly DeskSnapshots snapshots = new(sequencer, intake.PartitionNumber);
    private readonly DeskListings listings = new(sequencer, intake);
    private readonly DeskSearches searches = new(sequencer, intake);

    public override Task<V1.Answer> List(V1.ListRequest request, ServerCallContext context) => RunAsync(CommandAction.List, request, context);

    public override Task<V1.ListManyResponse> ListMany(V1.ListManyRequest request, ServerCallContext context) =>
        listings.ListAsync(request, Caller.Of(context));

    public override Task<V1.Answer> Halt(V1.HaltRequest request, ServerCallContext context) => RunAsync(CommandAction.Halt, request, context);

    public override Task<V1.Answer> Resume(V1.ResumeRequest request, ServerCallContext context) => RunAsync(CommandAction.Resume, request, context);

    public override Task<V1.Answer> Ipo(V1.IpoRequest request, ServerCallContext context) => RunAsync(CommandAction.Ipo, request, context);

    public override Task<V1.Answer> Extend(V1.ExtendRequest request, ServerCallContext context) => RunAsync(CommandAction.Extend, request, context);

    public override Task<V1.Answer> Hold(V1.HoldRequest request, ServerCallContext context) => RunAsync(CommandAction.Hold, request, context);

    public override Task<V1.Answer> Release(V1.ReleaseRequest request, ServerCallContext context) => RunAsync(CommandAction.Release, request, context);

    public override Task<V1.Answer> Delay(V1.DelayRequest request, ServerCallContext context) => RunAsync(CommandAction.Delay, request, context);

    public override Task<V1.Answer> Suspend(V1.SuspendRequest request, ServerCallContext context) => RunAsync(CommandAction.Suspend, request, context);

    public override Task<V1.Answer> Reinstate(V1.ReinstateRequest request, ServerCallContext context) => RunAsync(CommandAction.Reinstate, request, context);

    public override Task<V1.Answer> CircuitBreaker(V1.CircuitBreakerRequest request, ServerCallContext context) =>
        RunAsync(CommandAction.CircuitBreaker, request, context);

    public override Task<V1.Answer> Lift(V1.LiftRequest request, ServerCallContext context) => RunAsync(CommandAction.Lift, request, context);

    public override Task<V1.Answer> CorrectClose(V1.CorrectCloseRequest request, ServerCallContext context) => RunAsync(CommandAction.CorrectClose, request, context);

    public override Task<V1.Answer> CorrectOfficial(V1.CorrectOfficialRequest request, ServerCallContext context) => RunAsync(CommandAction.CorrectOfficial, request, context);

    public override Task<V1.Answer> IssuePrice(V1.IssuePriceRequest request, ServerCallContext context) => RunAsync(CommandAction.IssuePrice, request, context);

    public override Task<V1.Answer> Bust(V1.BustRequest request, ServerCallContext context) => RunAsync(CommandAction.Bust, request, context);

    public override Task<V1.Answer> ForceCancel(V1.ForceCancelRequest request, ServerCallContext context) => RunAsync(CommandAction.ForceCancel, request, context);

    public override Task<V1.Answer> Register(V1.RegisterRequest request, ServerCallContext context) => RunAsync(CommandAction.Register, request, context);

    public override Task<V1.Answer> Block(V1.BlockRequest request, ServerCallContext context) =>
        RunAsync(CommandAction.Block, request, context);

    public override Task<V1.Answer> Unblock(V1.UnblockRequest request, ServerCallContext context) =>
        RunAsync(CommandAction.Unblock, request, context);

    public override Task<V1.Answer> Split(V1.SplitRequest request, ServerCallContext context) =>
        RunAsync(CommandAction.Split, request, context);

    public override Task<V1.Answer> Dividend(V1.DividendRequest request, ServerCallContext context) =>
        RunAsync(CommandAction.Dividend, request, context);

    public override Task<V1.Answer> Delist(V1.DelistRequest request, ServerCallContext context) =>
        RunAsync(CommandAction.Delist, request, context);

    public override Task<V1.Answer> WithdrawActions(V1.WithdrawActionsRequest request, ServerCallContext context) =>
        RunAsync(CommandAction.WithdrawActions, request, context);

    public override Task<V1.WaitingActionPage> ListWaitingActions(
        V1.ListWaitingActionsRequest request, ServerCallContext context) =>
        searches.WaitingActionsAsync(request);

    public override Task<V1.TradePage> ListTrades(V1.ListTradesRequest request, ServerCallContext context) =>
        searches.TradesAsync(request, context.CancellationToken);

    public override Task<V1.AuctionPreview> Preview(V1.PreviewRequest request, ServerCallContext context) =>
        new DeskPreviews(sequencer, intake).PreviewAsync(request);

    public override Task<V1.StoreSnapshotResponse> StoreSnapshot(
        V1.StoreSnapshotRequest request, ServerCallContext context) =>
        snapshots.StoreAsync(Caller.Of(context).Name(""), Fields.Text(request.RequestId, "request_id"), request.DryRun);

    public override Task<V1.DeskLogPage> GetLog(V1.GetLogRequest request, ServerCallContext context)
    {
        var (entries, token) = Page(request.PageToken, request.PageSize, DeskViews.Action);
        return Task.FromResult(new V1.DeskLogPage { Entries = { entries }, NextPageToken = token });
    }

    public override Task<V1.AlertPage> ListAlerts(V1.ListAlertsRequest request, ServerCallContext context)
    {
        var (alerts, token) = Page(request.PageToken, request.PageSize, DeskViews.Alert);
        return Task.FromResult(new V1.AlertPage { Alerts = { alerts }, NextPageToken = token });
    }

    private async Task<V1.Answer> RunAsync(CommandAction action, IMessage message, ServerCallContext context)
    {
        var request = RequestReader.Read(action, message);
        intake.RequireOwn(request.Command.Symbol);
        return request.DryRun ? await dryRuns.RunAsync(request) : await intake.SubmitAsync(request, context);
    }

    private (List<T> Items, string NextToken) Page<T>(string token, uint pageSize, Func<DeskEntry, T?> pick)
        where T : class, IMessage
    {
        var (log, items, bytes) = (sequencer.Desk, new List<T>(), 0);
        for (var next = Math.Max(Paging.Place(token), log.First); log.Read(next, Streams.BatchBytes) is [.., var last] entries; next = last.Sequence + 1)
        {
            foreach (var entry in entries)
            {
                if (pick(entry) is not { } item)
                {
                    continue;
                }

                if (items.Count == Paging.Size(pageSize) || bytes > PageBytes)
                {
                    return (items, Paging.Token(entry.Sequence));
                }

                items.Add(item);
                bytes += item.CalculateSize();
            }
        }

        return (items, "");
    }
}
