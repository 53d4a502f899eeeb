using System.Collections.Concurrent;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;
using Grpc.Core;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>A member that keeps sending orders, many of which trade: one by one through the client, and pipelined on a two-way stream.</summary>
internal sealed class Traffic : IDisposable
{
    public const string Member = "LOAD";

    private const int Callers = 3;
    private const int BatchSize = 5;
    private const int BatchesInFlight = 8;

    // Each drill runs beside three others, often on two cores.
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(5);

    private readonly ExchangeClient client;
    private readonly string[] symbols;
    private readonly ConcurrentDictionary<string, V1.Answer> answers = [];
    private readonly List<string> streamed = [];
    private readonly int[] answered = new int[Callers + 1];
    private readonly Task[] senders;
    private volatile bool stopping;
    private volatile V1.Answer? latest;
    private int orders;

    public Traffic(ExchangeClient client, string[] symbols)
    {
        (this.client, this.symbols, Reports) = (client, symbols, new(client.Reports(Member, new() { FromSeq = 1 })));
        senders = [.. Enumerable.Range(0, Callers).Select(caller => Task.Run(() => CallAsync(caller))), Task.Run(StreamAsync)];
    }

    public Recording<V1.Report> Reports { get; }

    /// <summary>The stamp on the last answer.</summary>
    public MarketTime? Latest => latest?.Time.ToCore();

    /// <summary>The ids that went on the stream, in order.</summary>
    public IReadOnlyList<string> Streamed => streamed;

    /// <summary>An order whose request id is its id.</summary>
    public V1.SubmitRequest NewOrder()
    {
        var number = Interlocked.Increment(ref orders);
        var (id, side, price) = ($"o{number}", number % 2 == 0 ? V1.Side.Buy : V1.Side.Sell, $"10.0{number % 3}");
        return new() { RequestId = id, Id = id, Member = Member, Symbol = symbols[number % symbols.Length], Side = side, Tif = V1.TimeInForce.Gtx, Qty = 100, Price = price };
    }

    public void Note(V1.Answer answer) => Assert.True(answers.TryAdd((latest = answer).RequestId, answer));

    /// <summary>Waits until each sender has had an answer to an order that it had not yet sent.</summary>
    public Task AnsweredAgainAsync()
    {
        var before = answered.ToArray();
        return Clusters.UntilAsync("every sender is answered", async () =>
        {
            await Task.WhenAll(senders.Where(sender => sender.IsFaulted));
            return answered.Zip(before).All(counts => counts.First > counts.Second + BatchesInFlight);
        });
    }

    /// <summary>Settles what is in flight, and gives every order's answer.</summary>
    public async Task<IReadOnlyDictionary<string, V1.Answer>> StopAsync()
    {
        stopping = true;
        await Task.WhenAll(senders).WaitAsync(Clusters.Patience);
        return answers;
    }

    public void Dispose()
    {
        stopping = true;
        Reports.Dispose();
    }

    private async Task CallAsync(int caller)
    {
        for (; !stopping; answered[caller]++)
        {
            Note(await client.Orders.SubmitAsync(NewOrder()));
            await Task.Delay(Pace);
        }
    }

    private async Task StreamAsync()
    {
        var unanswered = new Queue<V1.OrderBatch>();
        while (!stopping || unanswered.Count > 0)
        {
            await client.FindWriterAsync();
            using var stream = client.Orders.StreamOrders();
            try
            {
                await PipelineAsync(stream, unanswered);
            }
            catch (Exception error) when (error is TimeoutException || (error is RpcException status && Node.IsLost(status)))
            {
                // What is unanswered is sent again, in order and with the same request ids.
            }
        }
    }

    private async Task PipelineAsync(AsyncDuplexStreamingCall<V1.OrderBatch, V1.AnswerBatch> stream, Queue<V1.OrderBatch> unanswered)
    {
        foreach (var batch in unanswered)
        {
            await stream.RequestStream.WriteAsync(batch).WaitAsync(Silence);
        }

        for (; !stopping || unanswered.Count > 0; answered[Callers]++)
        {
            while (!stopping && unanswered.Count < BatchesInFlight)
            {
                var batch = new V1.OrderBatch { Commands = { Enumerable.Range(0, BatchSize).Select(_ => new V1.OrderCommand { Submit = NewOrder() }) } };
                unanswered.Enqueue(batch);
                streamed.AddRange(batch.Commands.Select(command => command.Submit.RequestId));
                await stream.RequestStream.WriteAsync(batch).WaitAsync(Silence);
                await Task.Delay(Pace);
            }

            Assert.True(await stream.ResponseStream.MoveNext().WaitAsync(Silence));
            Assert.Equal(unanswered.Dequeue().Commands.Select(command => command.Submit.RequestId), stream.ResponseStream.Current.Answers.Select(answer => answer.RequestId));
            stream.ResponseStream.Current.Answers.ToList().ForEach(Note);
        }
    }
}
