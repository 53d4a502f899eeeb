using System.CommandLine;
using System.Reactive.Linq;
using AuctionEngine.Client;
using static AuctionEngine.Cli.ResultWriter;

namespace AuctionEngine.Cli;

/// <summary>The subcommands of <c>order</c> that change nothing.</summary>
internal static class OrderQueries
{
    public static Verb List(Connection connection)
    {
        var (symbol, member) = (
            new Argument<string?>("SYMBOL") { Description = "Only this symbol", Arity = ArgumentArity.ZeroOrOne },
            MemberOption());
        return connection.Calls(new("list", "Show the member's open orders, with their working prices.", "order list ZVZZT") { symbol, member }, async call =>
        {
            var request = new V1.ListOrdersRequest { Symbol = call.Parsed.GetValue(symbol)?.ToUpperInvariant() ?? "", Member = call.Parsed.GetValue(member) ?? "" };
            var orders = await call.ListAsync<V1.OpenOrder>(
                async (client, token) =>
                {
                    var page = await client.Orders.ListOrdersAsync(
                        new(request) { PageToken = token }, cancellationToken: call.Cancellation);
                    return (page.Orders, page.NextPageToken);
                },
                request.Symbol);
            call.Results.Table(
                orders,
                "No open orders.",
                ("symbol", false, order => order.Symbol),
                ("id", false, order => order.Id),
                ("side", false, order => Word(order.Side)),
                ("type", false, order => Word(order.Type)),
                ("tif", false, order => Word(order.Tif)),
                ("open", true, order => order.OpenQty),
                ("limit", true, order => order.Price),
                ("working", true, order => order.WorkingPrice),
                ("book", false, order => Word(order.Book)),
                ("", false, order => string.Join(' ', [.. order.Flags, .. order.Locked ? ["locked"] : Array.Empty<string>(), order.HasImprovePrice ? $"improve_price={order.ImprovePrice}" : ""])));
        });
    }

    public static Verb State(Connection connection)
    {
        var symbol = new Argument<string>("SYMBOL") { Description = "The symbol" };
        var id = new Argument<string>("ID") { Description = "The order's id" };
        var member = MemberOption();
        var verb = new Verb("state", "Show what became of an order, open or finished today.", "order state ZVZZT b1")
        {
            symbol,
            id,
            member,
        };
        return connection.Calls(verb, async call =>
        {
            var request = new V1.GetOrderRequest
            {
                Symbol = call.Parsed.GetRequiredValue(symbol).ToUpperInvariant(),
                Id = call.Parsed.GetRequiredValue(id),
                Member = call.Parsed.GetValue(member) ?? "",
            };
            call.Results.Table<V1.OrderState>(
                [await call.Client.Orders.GetOrderAsync(request, cancellationToken: call.Cancellation)],
                "",
                ("symbol", false, order => order.Symbol),
                ("id", false, order => order.Id),
                ("status", false, order => Word(order.Status)),
                ("side", false, order => Word(order.Accepted?.Side ?? default)),
                ("type", false, order => Word(order.Accepted?.Type ?? default)),
                ("limit", true, order => order.Price),
                ("open", true, order => order.OpenQty),
                ("filled", true, order => order.FilledQty),
                ("average", true, order => order.AveragePrice),
                ("", false, Remarks));
        });
    }

    public static Verb Fills(Connection connection)
    {
        var symbol =
            new Argument<string?>("SYMBOL") { Description = "Only this symbol", Arity = ArgumentArity.ZeroOrOne };
        var id = new Option<string?>("--id") { HelpName = "ID", Description = "Only this order" };
        var member = MemberOption();
        var verb = new Verb(
            "fills", "Show the member's fills of today, without those that were busted.", "order fills ZVZZT")
        {
            symbol,
            id,
            member,
        };
        return connection.Calls(verb, async call =>
        {
            var request = new V1.ListFillsRequest
            {
                Symbol = call.Parsed.GetValue(symbol)?.ToUpperInvariant() ?? "",
                Id = call.Parsed.GetValue(id) ?? "",
                Member = call.Parsed.GetValue(member) ?? "",
            };
            var fills = await call.ListAsync<V1.Execution>(
                async (client, token) =>
                {
                    var page = await client.Orders.ListFillsAsync(
                        new(request) { PageToken = token }, cancellationToken: call.Cancellation);
                    return (page.Fills, page.NextPageToken);
                },
                request.Symbol);
            call.Results.Table<V1.Execution>(
                [.. fills.OrderBy(fill => fill.Time)],
                "No fills today.",
                ("time", false, fill => Clock(fill.Time)),
                ("symbol", false, fill => fill.Symbol),
                ("id", false, fill => fill.Id),
                ("side", false, fill => Word(fill.Side)),
                ("shares", true, fill => fill.Qty),
                ("price", true, fill => fill.Price),
                ("trade", true, fill => fill.Routed ? "routed" : $"{fill.TradeId}"),
                ("auction", false, fill => Word(fill.Auction)));
        });
    }

    public static Verb Reports(Connection connection)
    {
        var (member, from) = (MemberOption("; '*' for all"), Connection.From());
        return connection.Calls(new("reports", "Follow the member's fills and other reports.", "order reports --from 1") { member, from }, call =>
            call.Client.ReportBatches(call.Parsed.GetValue(member) ?? "", new StreamOptions { FromSeq = call.Parsed.GetValue(from) }).ForEachAsync(
                batch =>
                {
                    batch.Reports.ToList().ForEach(call.Results.Report);
                    call.Results.EndBatch();
                },
                call.Cancellation));
    }

    private static Option<string?> MemberOption(string more = "") =>
        new("--member")
        {
            HelpName = "M",
            Description = $"The member, for the desk or on a server with no accounts{more}",
        };

    private static string Remarks(V1.OrderState order)
    {
        string?[] remarks =
        [
            order.Rejected?.Message,
            order.Cancelled is { } rest
                ? $"{rest.Qty} cancelled ({Word(rest.Reason)}){(rest.By == default ? "" : " by the desk")}"
                : null,
            order.BustedQty > 0 ? $"{order.BustedQty} busted" : null,
        ];
        return string.Join(", ", remarks.OfType<string>());
    }
}
