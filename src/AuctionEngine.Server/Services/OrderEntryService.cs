using AuctionEngine.Engine;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Members' orders and reports.</summary>
internal sealed class OrderEntryService(Sequencer sequencer, CommandIntake intake, Streams streams) : V1.OrderEntry.OrderEntryBase
{
    public override Task<V1.Answer> Submit(V1.SubmitRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(request), context);

    public override Task<V1.Answer> Cancel(V1.CancelRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(request), context);

    public override Task<V1.Answer> Modify(V1.ModifyRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(request), context);

    public override Task<V1.Answer> CancelAll(V1.CancelAllRequest request, ServerCallContext context) =>
        intake.SubmitAsync(RequestReader.Read(CommandAction.CancelAll, request), context);

    public override Task<V1.Answer> Block(V1.BlockRequest request, ServerCallContext context)
    {
        if (request.DryRun)
        {
            throw Fields.Invalid("dry_run", "false, since only the desk has dry runs");
        }

        // Otherwise a member could withdraw from an auction after its cutoff.
        return request.KeepLocked
            ? intake.SubmitAsync(RequestReader.Read(CommandAction.Block, request), context)
            : throw new RpcException(
                new Status(StatusCode.PermissionDenied, "A member can block itself only with keep_locked."));
    }

    public override Task<V1.Answer> Permit(V1.PermissionRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(CommandAction.Permit, request), context);

    public override Task<V1.Answer> Revoke(V1.PermissionRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(CommandAction.Revoke, request), context);

    public override Task StreamOrders(IAsyncStreamReader<V1.OrderBatch> requestStream, IServerStreamWriter<V1.AnswerBatch> responseStream, ServerCallContext context) =>
        intake.StreamAsync<V1.OrderBatch, V1.OrderCommand>(requestStream, batch => batch.Commands, RequestReader.Read, responseStream, context);

    public override Task StreamReports(V1.StreamReportsRequest request, IServerStreamWriter<V1.ReportBatch> responseStream, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var isForAll = caller.SeesEveryone && request.Member == ReportLog.AllMembers;
        var log = isForAll ? sequencer.Reports.Everyone : sequencer.Reports.For(caller.Member(request.Member));
        var from = streams.Start(log, request.RunId, request.Partition, Streams.From(log, request.FromSeq, request.FromOldest));
        return streams.FollowAsync(new ReportSubscription(log, intake.PartitionNumber), from, responseStream, context);
    }

    public override async Task<V1.OrderPage> ListOrders(V1.ListOrdersRequest request, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var member = caller.OneMember(request.Member);
        var size = Paging.Size(request.PageSize);
        var symbol = request.Symbol.Length > 0 ? Fields.Symbol(request.Symbol) : null;
        intake.RequireOwn(request.Symbol);
        var from = PlaceOf(request.PageToken);
        var found = await sequencer.QueryAsync(state => state.Exchange.PageOfOrders(member, symbol, from, size + 1));
        var orders = found.Take(size)
            .Select(entry => caller.IsOwner(member) ? entry.Order : entry.Order with { ImprovePrice = null });
        return new()
        {
            Orders = { orders.Select(order => Reports.From(order)) },
            NextPageToken = found.Count > size ? TokenOf(found[size].Place) : "",
        };
    }

    public override Task<V1.OrderState> GetOrder(V1.GetOrderRequest request, ServerCallContext context)
    {
        var member = Caller.Of(context).OneMember(request.Member);
        var symbol = Fields.Symbol(request.Symbol);
        var id = Fields.Id(request.Id);
        intake.RequireOwn(symbol);
        var whose = member.Length > 0 ? $"{member} has" : "There is";
        return sequencer.Reports.Find(member)?.Day.FindOrder(symbol, id, sequencer.Now.Date) is { } order
            ? Task.FromResult(OrderRecords.From(order))
            : throw new RpcException(new Status(StatusCode.NotFound, $"{whose} no order '{id}' in {symbol} today."));
    }

    public override Task<V1.FillPage> ListFills(V1.ListFillsRequest request, ServerCallContext context)
    {
        var member = Caller.Of(context).OneMember(request.Member);
        var symbol = request.Symbol.Length > 0 ? Fields.Symbol(request.Symbol) : null;
        var id = request.Id.Length > 0 ? Fields.Id(request.Id) : default(OrderId);
        var size = Paging.Size(request.PageSize);
        var from = Paging.Place(request.PageToken);
        intake.RequireOwn(request.Symbol);
        var found = sequencer.Reports.Find(member)?.Day.Fills(sequencer.Now.Date, from, IsWanted, size + 1) ?? [];
        return Task.FromResult(new V1.FillPage
        {
            Fills = { found.Take(size).Select(fill => OrderRecords.From(fill)) },
            NextPageToken = found.Count > size ? Paging.Token(found[size].Sequence) : "",
        });

        bool IsWanted(OrderRecord order) =>
            (symbol is null || order.Symbol == symbol) && (id.IsEmpty || order.Id == id);
    }

    private static string TokenOf(OrderPlace place) => Paging.Token(((long)place.ListingIndex << 32) | place.Number);

    private static OrderPlace PlaceOf(string token)
    {
        var place = Paging.Place(token);
        return new((int)(place >> 32), (uint)place);
    }
}
