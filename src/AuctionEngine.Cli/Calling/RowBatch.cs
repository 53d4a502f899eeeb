using AuctionEngine.Client;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using Grpc.Core;

namespace AuctionEngine.Cli;

/// <summary>Consecutive rows of a scenario, which go to each partition in one call, and their answers.</summary>
/// <param name="partitions">Every partition, in order.</param>
/// <param name="idPrefix">What each row's request id starts with, so that a call can be repeated.</param>
internal sealed class RowBatch(IReadOnlyList<ExchangeClient> partitions, string idPrefix)
{
    /// <summary>Well under the largest request, since a row can have a long note.</summary>
    private const int MaxBytes = Limits.MessageBytes / 2;

    private static readonly TimeSpan RateWait = TimeSpan.FromMilliseconds(50);

    private readonly List<Entry> entries = [];
    private int bytes;

    public bool IsFull => entries.Count == Limits.Items || bytes > MaxBytes;

    /// <summary>The time that its last row moves the clock to.</summary>
    public MarketTime? LastTime => entries is [.., var last] ? last.Row.Time?.ToCore() : null;

    /// <summary>The rows in their order, each with the answers that it has had.</summary>
    public IEnumerable<(Command Row, V1.Answer[] Answers, bool IsForAll)> Answered =>
        entries.Select(entry => (entry.Command, entry.Answers.OfType<V1.Answer>().ToArray(), entry.Answers.Length > 1));

    /// <summary>Adds a row, before which a manual clock is moved to a time if one is given.</summary>
    public void Add(in Command command, MarketTime? time)
    {
        var request = RequestWriter.Write(new(command, FormattableString.Invariant($"{idPrefix}{entries.Count}")));
        var row = Rows.Of(command.Action, request);
        row.Time = time?.ToWire();
        bytes += row.CalculateSize();
        entries.Add(partitions.Count > 1 && RoutingInvoker.IsForAll(request)
            ? new(command, row, Partition: null, new V1.Answer?[partitions.Count])
            : new(command, row, Partitions.Of(command.Symbol, partitions.Count), new V1.Answer?[1]));
    }

    /// <summary>Each partition takes its rows in order, and none after one that fails.</summary>
    public Task SendAsync(CancellationToken cancellation) =>
        Task.WhenAll(Enumerable.Range(1, partitions.Count).Select(number => SendAsync(number, cancellation)));

    private async Task SendAsync(int partition, CancellationToken cancellation)
    {
        var own = entries.FindAll(entry => (entry.Partition ?? partition) == partition);
        var client = new V1.Scripts.ScriptsClient(partitions[partition - 1].Invoker);
        var done = 0;
        try
        {
            while (done < own.Count)
            {
                var request = new V1.SendRequest { Rows = { own.Skip(done).Select(entry => entry.Row) } };
                var response = await client.SendAsync(request, cancellationToken: cancellation);
                foreach (var answer in response.Answers)
                {
                    var entry = own[done++];
                    entry.Answers[entry.Partition is null ? partition - 1 : 0] = answer;
                }

                if (response.SlowDown)
                {
                    await Task.Delay(RateWait, cancellation);
                }
            }
        }
        catch (RpcException exception)
        {
            var detail = FormattableString.Invariant($"Line {own[done].Command.Line}: {exception.Status.Detail}");
            throw new RpcException(new Status(exception.StatusCode, detail, exception));
        }
    }

    /// <summary>A row for one partition, or with none for each.</summary>
    private sealed record Entry(Command Command, V1.Row Row, int? Partition, V1.Answer?[] Answers);
}
