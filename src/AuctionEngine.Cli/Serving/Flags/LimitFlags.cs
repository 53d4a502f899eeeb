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

    public void AddTo(Verb serve) => Array.ForEach<Option>([orderRate, openOrders, streams], serve.Options.Add);

    public ServerOptions Apply(ParseResult parsed, ServerOptions options) =>
        options with { Limits = options.Limits with { OrderRate = parsed.GetValue(orderRate), OpenOrders = parsed.GetValue(openOrders), Streams = parsed.GetValue(streams) } };

    private static Option<int> Limit(string name, string description, int usual)
    {
        var option = SharedOptions.Parsed(name, "N", description, text => (int)SharedOptions.WholeNumber(text, 1, Most));
        option.DefaultValueFactory = _ => usual;
        return option;
    }
}
