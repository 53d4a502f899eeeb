using AuctionEngine.Engine;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Members' orders and reports.</summary>
internal sealed class OrderEntryService(Sequencer sequencer, CommandIntake intake, Streams streams) : V1.OrderEntry.OrderEntryBase
{
    /// <summary>A search of the whole market lets commands through after this many symbols.</summary>
    private const int SymbolsPerQuery = 100;

    public override Task<V1.Answer> Submit(V1.SubmitRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(request), context);

    public override Task<V1.Answer> Cancel(V1.CancelRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(request), context);

    public override Task<V1.Answer> Modify(V1.ModifyRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(request), context);

    public override Task<V1.Answer> Permit(V1.PermissionRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(CommandAction.Permit, request), context);

    public override Task<V1.Answer> Revoke(V1.PermissionRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(CommandAction.Revoke, request), context);

    public override Task StreamOrders(IAsyncStreamReader<V1.OrderBatch> requestStream, IServerStreamWriter<V1.AnswerBatch> responseStream, ServerCallContext context) =>
        intake.StreamAsync<V1.OrderBatch, V1.OrderCommand>(requestStream, batch => batch.Commands, RequestReader.Read, responseStream, context);

    public override Task StreamReports(V1.StreamReportsRequest request, IServerStreamWriter<V1.ReportBatch> responseStream, ServerCallContext context)
    {
        var log = sequencer.Reports.For(Caller.Of(context).Member(request.Member));
        var from = streams.Start(log, request.RunId, request.Partition, Streams.From(log, request.FromSeq, request.FromOldest));
        return streams.FollowAsync(new ReportSubscription(log, intake.PartitionNumber), from, responseStream, context);
    }

    public override async Task<V1.OrderPage> ListOrders(V1.ListOrdersRequest request, ServerCallContext context)
    {
        var (member, size) = (Caller.Of(context).Member(request.Member), Paging.Size(request.PageSize));
        var symbol = request.Symbol.Length > 0 ? Fields.Symbol(request.Symbol) : null;
        intake.RequireOwn(request.Symbol);
        var found = new List<(long Place, OrderView Order)>();
        for (long? place = Paging.Place(request.PageToken); place is { } from && found.Count <= size;)
        {
            place = await sequencer.QueryAsync(state => Search(state, member, symbol, from, size + 1, found));
        }

        return new() { Orders = { found.Take(size).Select(entry => Reports.From(entry.Order)) }, NextPageToken = Paging.Token(found.Count > size ? found[size].Place : null) };
    }

    /// <summary>An order's place in the list does not move when those before it go, so no page skips one.</summary>
    private static long PlaceOf(long symbolIndex, uint orderNumber) => (symbolIndex << 32) | orderNumber;

    /// <summary>Adds the orders of a few symbols from a place on, and returns where to go on, if anywhere.</summary>
    private static long? Search(ExchangeState state, string member, string? symbol, long from, int wanted, List<(long Place, OrderView Order)> found)
    {
        var exchange = state.Exchange;
        var first = symbol is null ? from >> 32 : exchange.FindSymbol(symbol)?.Index ?? exchange.Symbols.Count;
        var end = state.OpenOrders(member) == 0 ? 0 : Math.Min(symbol is null ? long.MaxValue : first + 1, exchange.Symbols.Count);
        var index = first;
        for (; index < Math.Min(end, first + SymbolsPerQuery) && found.Count < wanted; index++)
        {
            found.AddRange(exchange.OpenOrders(exchange.Symbols[(int)index], member)
                .Select(order => (Place: PlaceOf(index, order.Number), Order: order))
                .Where(entry => entry.Place >= from)
                .OrderBy(entry => entry.Place)
                .Take(wanted - found.Count));
        }

        return index < end ? PlaceOf(index, 0) : null;
    }
}
