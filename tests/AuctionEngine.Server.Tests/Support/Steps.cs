using System.Text.RegularExpressions;
using AuctionEngine.Client;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Tests;

/// <summary>What many tests of a server do on their way.</summary>
internal static partial class Steps
{
    public const string Symbol = "ZVZZT";

    public static V1.SubmitRequest Order(string id, V1.Side side = V1.Side.Buy, string member = "A", string price = "10.00", long qty = 100, V1.OrderType type = default) =>
        new() { Symbol = Symbol, Id = id, Side = side, Member = member, Price = price, Qty = qty, Type = type };

    public static V1.OrderBatch Batch(params IEnumerable<V1.SubmitRequest> orders) => new() { Commands = { orders.Select(order => new V1.OrderCommand { Submit = order }) } };

    /// <summary>A server with one symbol listed at $10, and its clock at a time of day.</summary>
    public static async Task<TestServer> ListedAsync(string time = "10:00", Func<ServerOptions, ServerOptions>? configure = null)
    {
        var server = await TestServer.StartAsync(configure);
        await server.ListAsync(Symbol);
        await server.AdvanceToAsync(time);
        return server;
    }

    public static Task ListAsync(this TestServer server, params IEnumerable<string> symbols) =>
        server.Server.Sequencer.SubmitAsync([.. symbols.Select(symbol => new Request(Command.List(default, symbol, 10m)))]);

    public static Task<long> CommandsAsync(this TestServer server) => server.Server.Sequencer.QueryAsync(state => state.Commands);

    /// <summary>The server's own metrics, by their names after <c>auction_engine_</c>.</summary>
    public static async Task<Dictionary<string, double>> MetricsAsync(this TestServer server) =>
        (await server.Http.GetStringAsync("/metrics")).Split('\n')
            .Where(line => line.StartsWith("auction_engine_", StringComparison.Ordinal)).Select(line => line["auction_engine_".Length..].Split(' '))
            .ToDictionary(words => words[0].TrimEnd('{', '}'), words => double.Parse(words[1], System.Globalization.CultureInfo.InvariantCulture));

    public static Task LogsAsync(this TestServer server, string text) =>
        Wait.UntilAsync(
            () => server.Log.Contains(text, StringComparison.Ordinal), () => $"The log lacks '{text}':\n{server.Log}");

    /// <summary>Starts a command of the tool against the server. Its words are split at spaces.</summary>
    public static Running Tool(this TestServer server, string words, string input = "") => Running.Tool([.. words.Split(' '), "--server", server.Url], input);

    public static Task<V1.Answer> SendAsync(this ExchangeClient client, Command command) =>
        client.Invoker.SendAsync(RequestWriter.MethodOf(command.Action), RequestWriter.Write(new(command, "")), CancellationToken.None);

    public static async Task<T> NextAsync<T>(this IAsyncStreamReader<T> stream)
    {
        Assert.True(await stream.MoveNext(CancellationToken.None).WaitAsync(TestServer.Patience), "The stream ended.");
        return stream.Current;
    }

    /// <summary>Reads a stream to its end, which must be an error.</summary>
    public static Task<string> EndsWithAsync<T>(this IAsyncStreamReader<T> stream, StatusCode code) => FailsAsync(code, () => DrainAsync(stream));

    /// <summary>Reads a stream of a server that is exiting. A client can see the connection close before it has read the status.</summary>
    public static async Task EndsWithTheServerAsync<T>(this IAsyncStreamReader<T> stream)
    {
        var status = (await Assert.ThrowsAsync<RpcException>(() => DrainAsync(stream))).Status;
        Assert.True(status is { StatusCode: StatusCode.Unavailable } or { StatusCode: StatusCode.Internal, DebugException: IOException }, $"The stream ended with {status}.");
    }

    public static async Task<string> FailsAsync(StatusCode code, Func<Task> call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(call);
        Assert.True(error.StatusCode == code, $"Expected {code}, and got {error.Status}.");
        return error.Status.Detail;
    }

    /// <summary>The events that <c>run</c> gives for a scenario.</summary>
    public static async Task<string[]> RunAsync(string scenario, params string[] flags) =>
        (await Running.Tool(["run", "-", "--format", "jsonl", .. flags], scenario).EndsAsync()).Output.Lines;

    public static Task<string[]> RunFeedAsync(string scenario) =>
        RunAsync(scenario, "--events", string.Join(',', Enum.GetValues<EventKind>().Where(kind => kind.IsPublic()).Select(kind => kind.Word())));

    public static async Task<string> ExportAsync(string folder) => (await Running.Tool(["export", "--data", folder]).EndsAsync()).Output.Text;

    /// <summary>Lines of <c>run</c> as <c>watch</c> prints them.</summary>
    public static IEnumerable<string> Numbered(IEnumerable<string> events) => events.Select((line, index) => $"{line[..^1]},\"seq\":{index + 1}}}");

    public static IEnumerable<string> WithoutLines(IEnumerable<string> events) => events.Select(line => LineField().Replace(line, ""));

    /// <summary>Messages of the feed as <c>watch</c> prints them.</summary>
    public static string[] Jsonl(IEnumerable<V1.FeedMessage> messages)
    {
        var output = new Transcript();
        using (var writer = new JsonlEventWriter(output))
        {
            foreach (var message in messages)
            {
                writer.Sequence = (long)message.Seq;
                message.ToEvent()!.SendTo(writer);
            }
        }

        return output.Lines;
    }

    [GeneratedRegex(",\"line\":(null|\\d+)")]
    private static partial Regex LineField();

    private static async Task DrainAsync<T>(IAsyncStreamReader<T> stream)
    {
        using var patience = new CancellationTokenSource(TestServer.Patience);
        while (await stream.MoveNext(patience.Token))
        {
        }
    }
}
