using System.CommandLine;
using AuctionEngine.Server;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Cli;

/// <summary>How much one caller may ask of the server.</summary>
internal sealed class LimitFlags : IServeFlags
{
    private const int Most = 1_000_000_000;

    private static readonly Limits Defaults = new();

    private readonly Option<int> orderRate = Limit("--max-order-rate", "A member's commands a second", Defaults.OrderRate);
    private readonly Option<int> openOrders = Limit("--max-open-orders", "A member's open orders", Defaults.OpenOrders);
    private readonly Option<int> streams = Limit("--max-streams", "The open streams of one account, or of one address without a token", Defaults.Streams);
    private readonly Option<int> feedCalls = Limit(
        "--max-feed-calls", "The feed's unary calls a second, for each of the same", Defaults.FeedCallRate);
    private readonly Option<int?> connections = Optional(
        "--max-connections",
        $"The connections of all ports together (by default {Limits.UsualConnections}, or as many as ulimit -n has room for)");

    private readonly Option<int?> requestIdMemory = Optional(
        "--max-request-id-memory", "The MiB for a day's request ids (by default a quarter of the memory)");

    private readonly OrderLimitFlags order = new();

    public void AddTo(Verb serve)
    {
        order.AddTo(serve);
        Array.ForEach<Option>(
            [orderRate, openOrders, streams, feedCalls, connections, requestIdMemory], serve.Options.Add);
    }

    public ServerOptions Apply(ParseResult parsed, ServerOptions options) => options with
    {
        Limits = options.Limits with
        {
            Order = order.Read(parsed),
            OrderRate = parsed.GetValue(orderRate),
            OpenOrders = parsed.GetValue(openOrders),
            Streams = parsed.GetValue(streams),
            FeedCallRate = parsed.GetValue(feedCalls),
            Connections = parsed.GetValue(connections),
        },
        Sequencer = options.Sequencer with
        {
            MaxRequestIdBytes = (long?)parsed.GetValue(requestIdMemory) << 20 ?? options.Sequencer.MaxRequestIdBytes,
        },
    };

    private static Option<int> Limit(string name, string description, int usual)
    {
        var option = SharedOptions.Parsed(name, "N", description, Count);
        option.DefaultValueFactory = _ => usual;
        return option;
    }

    private static Option<int?> Optional(string name, string description) =>
        SharedOptions.Parsed<int?>(name, "N", description, text => Count(text));

    private static int Count(string text) => (int)SharedOptions.WholeNumber(text, 1, Most);
}
