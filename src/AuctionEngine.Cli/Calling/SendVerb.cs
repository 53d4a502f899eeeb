using System.CommandLine;
using System.Reactive.Disposables;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Grpc.Core;

namespace AuctionEngine.Cli;

internal sealed class SendVerb(Terminal terminal)
{
    /// <summary>A server refuses to move its clock by more than a year at once.</summary>
    private static readonly TimeSpan LongestStep = TimeSpan.FromDays(365);

    private readonly Argument<string> file = SharedOptions.File("A scenario");
    private readonly Option<DateOnly?> date = SharedOptions.Date();

    public static Verb Create(Terminal terminal)
    {
        var (send, connection) = (new SendVerb(terminal), new Connection(terminal));
        send.date.Description = "The day of times that give none (by default the server's)";
        var verb = new Verb("send", "Send a scenario's rows to a server, moving a manual clock to each row's time, and print each row's answer.", "send day.csv --format jsonl")
        {
            send.file, send.date,
        };
        return connection.Calls(connection.AddTo(verb), send.RunAsync);
    }

    private static async Task<MarketTime> AdvanceAsync(ServerCall call, MarketTime now, MarketTime time)
    {
        while (now < time)
        {
            now = time - now > LongestStep ? now + LongestStep : time;
            foreach (var partition in await call.Client.GetPartitionsAsync(call.Cancellation))
            {
                await partition.Simulation.AdvanceToAsync(new() { Time = now.ToWire() }, cancellationToken: call.Cancellation);
            }
        }

        return now;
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

    private async Task RunAsync(ServerCall call)
    {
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
        var (now, warned) = (server.Time.ToCore(), false);
        using var scenario = new ScenarioReader(isFile ? terminal.Open(path).Stream : stream, path, call.Parsed.GetValue(date) ?? now.Date, terminal.Warn);
        if (scenario.Seed is not null || scenario.Rulebook is not null)
        {
            terminal.Warn("The settings row is not sent. The server plays by its own --seed and --rulebook.");
        }

        using var routes = await AnswerForRoutesAsync(call);
        while (scenario.TryRead(out var row))
        {
            if (server.ManualClock && row.Time > now)
            {
                now = await AdvanceAsync(call, now, row.Time);
            }
            else if (server.ManualClock && row.Time < now && row.Time != scenario.Start && !warned)
            {
                terminal.Warn($"Line {row.Line} is for {row.Time}, but the server's clock is already at {now}. Such rows are sent at the server's time.");
                warned = true;
            }

            await SendAsync(call, row);
        }

        if (server.ManualClock && scenario.End > now)
        {
            await AdvanceAsync(call, now, scenario.End.Value);
        }

        static async Task SendAsync(ServerCall call, Command row)
        {
            try
            {
                _ = row.Action == CommandAction.Advance ? null : await call.SendAsync(new(row, ""));
            }
            catch (RpcException exception)
            {
                throw new RpcException(new Status(exception.StatusCode, $"Line {row.Line}: {exception.Status.Detail}", exception));
            }
        }
    }
}
