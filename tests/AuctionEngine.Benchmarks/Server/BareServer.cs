using System.Net;
using AuctionEngine.Client;
using AuctionEngine.Server.Services;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace AuctionEngine.Benchmarks;

/// <summary>The baseline: Kestrel and gRPC with the same messages as the real server, and no exchange or journal behind them.</summary>
internal sealed class BareServer : IDisposable
{
    private readonly WebApplication app;

    /// <param name="feed">What every subscriber is sent.</param>
    public BareServer(IReadOnlyList<V1.FeedBatch>? feed = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = HttpProtocols.Http2));
        builder.Services.AddRoutingCore().AddSingleton(new Echo()).AddSingleton(new Recorded(feed ?? [])).AddGrpc();
        app = builder.Build();
        app.MapGrpcService<Echo>();
        app.MapGrpcService<Recorded>();
        app.StartAsync().GetAwaiter().GetResult();
        Client = new(Url);
    }

    public string Url => app.Urls.Single();

    public ExchangeClient Client { get; }

    public void Dispose()
    {
        Client.Dispose();
        app.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    /// <summary>Answers each command at once, with the fields that the real answer has.</summary>
    private sealed class Echo : V1.OrderEntry.OrderEntryBase
    {
        public override async Task StreamOrders(IAsyncStreamReader<V1.OrderBatch> requestStream, IServerStreamWriter<V1.AnswerBatch> responseStream, ServerCallContext context)
        {
            var number = 0ul;
            await foreach (var batch in requestStream.ReadAllAsync(context.CancellationToken))
            {
                var (time, answers) = (Timestamp.FromDateTime(DateTime.UtcNow), new V1.AnswerBatch { Answers = { Capacity = batch.Commands.Count } });
                foreach (var command in batch.Commands)
                {
                    var (requestId, report) = command.Submit is { } order
                        ? (order.RequestId, new V1.Report
                        {
                            Symbol = order.Symbol,
                            Id = order.Id,
                            Member = order.Member,
                            Accepted = new() { Side = order.Side, Type = V1.OrderType.Limit, Tif = order.Tif, Qty = order.Qty, Price = order.Price },
                        })
                        : (command.Cancel.RequestId, new V1.Report
                        {
                            Symbol = command.Cancel.Symbol,
                            Id = command.Cancel.Id,
                            Member = command.Cancel.Member,
                            Cancelled = new() { Qty = 1, Reason = V1.CancelReason.Requested },
                        });
                    report.Time = time;
                    answers.Answers.Add(new V1.Answer { RequestId = requestId, Time = time, Accepted = true, Report = report, Partition = 1, FirstReportSeq = ++number, LastReportSeq = number });
                }

                await responseStream.WriteAsync(answers, CancellationToken.None);
            }
        }
    }

    /// <summary>Sends batches whose messages are already encoded.</summary>
    [BindServiceMethod(typeof(EncodedFeedBinding), nameof(EncodedFeedBinding.BindService))]
    private sealed class Recorded(IReadOnlyList<V1.FeedBatch> batches) : V1.AuctionFeed.AuctionFeedBase
    {
        public override async Task Subscribe(V1.SubscribeRequest request, IServerStreamWriter<V1.FeedBatch> responseStream, ServerCallContext context)
        {
            foreach (var batch in batches)
            {
                await responseStream.WriteAsync(batch, CancellationToken.None);
            }
        }
    }
}
