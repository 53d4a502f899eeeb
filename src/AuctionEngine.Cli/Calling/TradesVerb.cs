using System.CommandLine;
using AuctionEngine.Server.Contracts;
using static AuctionEngine.Cli.ResultWriter;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace AuctionEngine.Cli;

/// <summary><c>desk trades</c>.</summary>
internal sealed class TradesVerb
{
    private readonly Argument<string?> symbol = new("SYMBOL")
    {
        Description = "Only this symbol",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> member = new("--member")
    {
        HelpName = "M",
        Description = "Only those that this member bought or sold",
    };
    private readonly Option<string?> order = new("--order")
    {
        HelpName = "ID",
        Description = "Only the fills of the order with this id",
    };
    private readonly Option<string?> since = new("--since")
    {
        HelpName = "T",
        Description = "Only those at or after this time",
    };
    private readonly Option<string?> until = new("--until")
    {
        HelpName = "T",
        Description = "Only those at or before this time",
    };
    private readonly Option<Price?> minPrice = PriceOption("--min-price", "Only those at or above this price");
    private readonly Option<Price?> maxPrice = PriceOption("--max-price", "Only those at or below this price");
    private readonly Option<bool> broken = new("--broken") { Description = "Only those that the desk has broken" };
    private readonly Option<long?> trade = SharedOptions.Parsed<long?>(
        "--trade", "N", "Only the trade with this id", text => SharedOptions.WholeNumber(text, 1, long.MaxValue));

    public static Verb Create(Connection connection)
    {
        var trades = new TradesVerb();
        var verb = new Verb(
            "trades",
            "Show today's trades with their members, to find one to bust.",
            "desk trades ZVZZT --since 10:15 --until 10:16",
            "desk trades --member FIRM --max-price 5") { trades.symbol };
        Option[] filters =
        [
            trades.member, trades.order, trades.trade, trades.since, trades.until, trades.minPrice, trades.maxPrice,
            trades.broken,
        ];
        Array.ForEach(filters, verb.Options.Add);
        return connection.Calls(verb, trades.RunAsync);
    }

    private static Option<Price?> PriceOption(string name, string description) =>
        SharedOptions.Parsed<Price?>(name, "P", description, text => Price.Parse(text));

    private static async Task<Timestamp?> TimeAsync(ServerCall call, Option<string?> option) =>
        call.Parsed.GetValue(option) is { } text
            ? ClockVerb.Parse(text, (await ClockVerb.NowAsync(call)).Date).ToWire()
            : null;

    private static string Party(string member, string id) => member.Length > 0 ? $"{member}/{id}" : id;

    private static string Remarks(V1.DeskTrade trade) =>
        $"{(trade.Auction == default ? "" : $"{Word(trade.Auction)} auction")} {(trade.Broken ? "BROKEN" : "")}".Trim();

    private async Task RunAsync(ServerCall call)
    {
        var request = await RequestAsync(call);
        var trades = await call.ListAsync<V1.DeskTrade>(
            async (client, token) =>
            {
                var page = await client.Desk.ListTradesAsync(
                    new(request) { PageToken = token }, cancellationToken: call.Cancellation);
                return (page.Trades, page.NextPageToken);
            },
            request.Symbol);
        call.Results.Table(
            [.. trades.OrderBy(each => each.Time)],
            "No such trades today.",
            ("time", false, each => Clock(each.Time)),
            ("symbol", false, each => each.Symbol),
            ("trade", true, each => (ulong)each.TradeId),
            ("shares", true, each => each.Qty),
            ("price", true, each => each.Price),
            ("buyer", false, each => Party(each.BuyMember, each.BuyId)),
            ("seller", false, each => Party(each.SellMember, each.SellId)),
            ("", false, Remarks));
    }

    private async Task<V1.ListTradesRequest> RequestAsync(ServerCall call)
    {
        var parsed = call.Parsed;
        var request = new V1.ListTradesRequest
        {
            Symbol = parsed.GetValue(symbol)?.ToUpperInvariant() ?? "",
            FromTime = await TimeAsync(call, since),
            ToTime = await TimeAsync(call, until),
        };
        if (request.Symbol.StartsWith("--", StringComparison.Ordinal))
        {
            throw new UsageException($"'{parsed.GetValue(symbol)}' is not an option of this command.");
        }

        if (parsed.GetValue(broken))
        {
            request.Broken = true;
        }

        return request
            .With(parsed.GetValue(member), (m, name) => m.Member = name)
            .With(parsed.GetValue(order), (m, id) => m.Id = id)
            .With(parsed.GetValue(trade), (m, id) => m.TradeId = id)
            .With(parsed.GetValue(minPrice), (m, price) => m.MinPrice = price)
            .With(parsed.GetValue(maxPrice), (m, price) => m.MaxPrice = price);
    }
}
