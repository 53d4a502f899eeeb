using System.CommandLine;
using System.Diagnostics;
using System.Reactive.Disposables;
using System.Threading.Channels;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Grpc.Core;

namespace AuctionEngine.Cli;

internal sealed class SendVerb(Terminal terminal)
{
    /// <summary>How many rows are read before they are wanted.</summary>
    private const int RowsAhead = 4_000;

    private readonly Argument<string> file = SharedOptions.File("A scenario");
    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<bool> strict = SharedOptions.Strict();

    public static Verb Create(Terminal terminal)
    {
        var (send, connection) = (new SendVerb(terminal), new Connection(terminal));
        send.date.Description = "The day of times that give none (by default the server's)";
        var verb = new Verb("send", "Send a scenario's rows to a server, moving a manual clock to each row's time, and print each row's answer.", "send day.csv --format jsonl")
        {
            send.file, send.date, send.strict,
        };
        return connection.Calls(connection.AddTo(verb), send.RunAsync);
    }

    /// <summary>A scenario gives its own route results, so the server must not give up on its routed orders meanwhile.</summary>
    private static async Task<IDisposable> AnswerForRoutesAsync(ServerCall call)
    {
        var listening = new CompositeDisposable();
        foreach (var partition in await call.Client.GetPartitionsAsync(call.Cancellation))
        {
            var routes = partition.MarketData.StreamRoutes(new(), cancellationToken: call.Cancellation);
            listening.Add(routes);
            _ = DrainAsync(routes.ResponseStream);
        }

        return listening;

        static async Task DrainAsync(IAsyncStreamReader<V1.RouteBatch> batches)
        {
            try
            {
                while (await batches.MoveNext())
                {
                }
            }
            catch (RpcException)
            {
                // A caller without the market data role cannot send route results either.
            }
        }
    }

    /// <summary>
    /// Reads on another thread, so that rows from a pipe are sent as they come. An error comes after the rows
    /// before it.
    /// </summary>
    private static ChannelReader<Command> ReadAhead(ScenarioReader scenario, CancellationToken cancellation)
    {
        var rows = Channel.CreateBounded<Command>(RowsAhead);
        _ = Task.Run(ReadAsync, CancellationToken.None);
        return rows.Reader;

        async Task ReadAsync()
        {
            try
            {
                while (scenario.TryRead(out var row))
                {
                    await rows.Writer.WriteAsync(row, cancellation);
                }

                rows.Writer.Complete();
            }
            catch (Exception error)
            {
                rows.Writer.Complete(error);
            }
        }
    }

    private async Task RunAsync(ServerCall call)
    {
        var began = Stopwatch.GetTimestamp();
        var path = call.Parsed.GetRequiredValue(file);

        // A file is read through first, so that a bad row sends nothing. A pipe can only be sent as it comes.
        var stream = terminal.Open(path).Stream;
        var isFile = stream is FileStream { CanSeek: true };
        if (isFile)
        {
            using var check = new ScenarioReader(stream, path, call.Parsed.GetValue(date));
            while (check.TryRead(out _))
            {
            }
        }

        var server = await call.Client.Market.GetInfoAsync(new(), cancellationToken: call.Cancellation);
        using var scenario = new ScenarioReader(
            isFile ? terminal.Open(path).Stream : stream,
            path,
            call.Parsed.GetValue(date) ?? server.Time.ToCore().Date,
            terminal.Warn);
        if (scenario.Seed is not null || scenario.Rulebook is not null)
        {
            terminal.Warn("The settings row is not sent. The server plays by its own --seed and --rulebook.");
        }

        using var routes = await AnswerForRoutesAsync(call);
        using var reading = new CancellationDisposable();
        var sender = new RowSender(
            call, server, await call.Client.GetEveryPartitionAsync(call.Cancellation), terminal.Warn)
        {
            Start = scenario.Start,
        };
        await sender.SendAsync(ReadAhead(scenario, reading.Token));
        if (scenario.End is { } end)
        {
            await sender.AdvanceAsync(end);
        }

        // Standard output has a line for each answer, and nothing else.
        var seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        var rows = TextTable.Count(sender.Accepted + sender.Rejected, "row");
        terminal.Error.WriteLine(
            FormattableString.Invariant(
                $"Sent {rows} in {seconds:0.0} s: {sender.Accepted:N0} accepted, {sender.Rejected:N0} rejected."));
        if (sender.Rejected > 0 && call.Parsed.GetValue(strict))
        {
            throw new RejectedException(
                FormattableString.Invariant($"The first row that was rejected is on line {sender.FirstRejectedLine}."));
        }
    }
}
