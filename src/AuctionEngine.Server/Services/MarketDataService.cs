using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>What other markets do.</summary>
internal sealed class MarketDataService(Sequencer sequencer, CommandIntake intake, Streams streams, RouteBoard routes) : V1.MarketData.MarketDataBase
{
    public override Task<V1.Answer> Quote(V1.QuoteRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(CommandAction.Quote, request), context);

    public override Task<V1.Answer> Tape(V1.TapeRequest request, ServerCallContext context) => intake.SubmitAsync(RequestReader.Read(CommandAction.Tape, request), context);

    public override Task<V1.Answer> RouteResult(V1.RouteResultRequest request, ServerCallContext context) =>
        intake.SubmitAsync(RequestReader.Read(CommandAction.RouteResult, request), context);

    public override Task<V1.Answer> CircuitBreaker(
        V1.CircuitBreakerRequest request, ServerCallContext context) => request.DryRun
        ? throw Fields.Invalid("dry_run", "false, since only the desk has dry runs")
        : intake.SubmitAsync(RequestReader.Read(CommandAction.CircuitBreaker, request), context);

    public override Task StreamMarketData(IAsyncStreamReader<V1.MarketDataBatch> requestStream, IServerStreamWriter<V1.AnswerBatch> responseStream, ServerCallContext context) =>
        intake.StreamAsync<V1.MarketDataBatch, V1.MarketDataCommand>(requestStream, batch => batch.Commands, RequestReader.Read, responseStream, context);

    public override async Task StreamRoutes(V1.StreamRoutesRequest request, IServerStreamWriter<V1.RouteBatch> responseStream, ServerCallContext context)
    {
        var listener = await sequencer.QueryAsync(_ => routes.Listen());
        try
        {
            do
            {
                var batch = new V1.RouteBatch();
                while (batch.Routed.Count < Limits.Items && listener.Reader.TryRead(out var order))
                {
                    batch.Routed.Add(Reports.From(order));
                }

                await streams.WriteAsync(responseStream, batch, context);
            }
            while (await listener.Reader.WaitToReadAsync(context.CancellationToken));
        }
        finally
        {
            routes.Forget(listener);
        }

        throw new RpcException(new Status(StatusCode.Unavailable, "This server no longer routes these orders; call again."));
    }
}
