using System.CommandLine;
using AuctionEngine.Analysis.WhatIf;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using static AuctionEngine.Cli.ResultWriter;

namespace AuctionEngine.Cli;

/// <summary>The desk's subcommands that only look.</summary>
internal static class DeskQueries
{
    public static Verb[] Create(Connection connection) =>
    [
        Preview(connection),
        connection.Calls(
            new("actions", "Show the splits, dividends and delistings that wait.", "desk actions"), ActionsAsync),
        connection.Calls(new("log", "Show who did what at the desk, and when.", "desk log"), LogAsync),
        connection.Calls(
            new("alerts", "Show the surveillance alerts, the blocks of members, and any engine faults.", "desk alerts"),
            AlertsAsync),
    ];

    private static Verb Preview(Connection connection)
    {
        var symbol = new Argument<string>("SYMBOL") { Description = "The symbol" };
        var auction = SharedOptions.Parsed<AuctionKind?>(
            "--auction",
            FieldText.Placeholder(CommandFields.Auction),
            "Which auction, if not its next",
            text => (AuctionKind)FieldText.Parse(CommandFields.Auction, text).Number);
        var depth = SharedOptions.Parsed("--depth", "N", "The rows to show on each side of the price (by default 10)", text => (uint)SharedOptions.WholeNumber(text, 1, int.MaxValue));
        var add = SharedOptions.Parsed<AddedOrder?>(
            "--add", "ORDER", "Suppose one more order, such as \"buy 50000 moc\"", AddedOrder.Parse);
        var verb = new Verb(
            "preview",
            "Show an auction as it would run now.",
            "desk preview ZVZZT",
            "desk preview ZVZZT --add \"buy 50000 moc\"")
        {
            symbol, auction, depth, add,
        };
        return connection.Calls(verb, async call =>
        {
            var order = call.Parsed.GetValue(add);
            var request = new V1.PreviewRequest
            {
                Symbol = call.Parsed.GetRequiredValue(symbol).ToUpperInvariant(),
                Auction = call.Parsed.GetValue(auction)?.ToWire() ?? default,
                Depth = call.Parsed.GetValue(depth),
                Side = order?.Side.ToWire() ?? default,
                Qty = order?.Quantity ?? 0,
                Type = order?.Type.ToWire() ?? default,
                Price = order?.Limit?.ToString() ?? "",
            };
            var preview = await call.Client.Desk.PreviewAsync(request, cancellationToken: call.Cancellation);
            if (call.Results.IsJsonl)
            {
                call.Results.Json(preview);
                return;
            }

            Describe(preview).ToList().ForEach(call.Results.Text);
            call.Results.Table(
                [.. preview.Depth.Reverse()],
                "",
                ("price", true, row => row.Price),
                ("buy", true, row => row.BuyShares),
                ("sell", true, row => row.SellShares),
                ("matched", true, row => row.MatchedShares),
                ("", false, row => row.Price == preview.ExpectedPrice ? "<- expected" : ""));
        });
    }

    private static IEnumerable<string> Describe(V1.AuctionPreview preview)
    {
        var due = preview.ScheduledTime is { } time ? $", due at {time.ToCore().ToClockString()}," : "";
        yield return $"{preview.Symbol} is {Word(preview.Status)} at {preview.Time.ToCore().ToClockString()}. Its {Word(preview.Auction)} auction{due} would now give:";
        yield return "  expected price   " + (preview.HasExpectedPrice ? $"{preview.ExpectedPrice} for {TextTable.Count(preview.ExpectedShares, "share")}" : "none");
        if (preview.Supposed is { } order)
        {
            yield return $"  the order's fill {order.Filled.Shares()}"
                + (order.HasWorkingPrice ? $", working at {order.WorkingPrice}" : "");
            yield return "  without it       "
                + (order.HasPriceWithout ? $"{order.PriceWithout} for {order.SharesWithout.Shares()}" : "none");
        }

        yield return "  indicative price " + (preview.HasIndicativePrice ? preview.IndicativePrice : "none");
        yield return $"  tie breaker      {preview.TieBreaker}";
        yield return "  collar           " + (preview.HasCollarLow ? $"{preview.CollarLow} to {preview.CollarHigh}" : "none");
        if (preview.HasShortSaleFloor)
        {
            yield return $"  short sale floor {preview.ShortSaleFloor}";
        }

        yield return $"  unfilled market  {TextTable.Count(preview.UnfilledMarketShares, "share")}";
        if (preview.Auction is V1.Auction.Ipo or V1.Auction.Halt)
        {
            yield return "  would extend     " + (preview.WouldExtend == default ? "no" : $"yes ({Word(preview.WouldExtend)})");
        }

        yield return "";
    }

    private static async Task ActionsAsync(ServerCall call)
    {
        var actions = await call.ListAsync<V1.WaitingAction>(async (client, token) =>
        {
            var page = await client.Desk.ListWaitingActionsAsync(
                new() { PageToken = token }, cancellationToken: call.Cancellation);
            return (page.Actions, page.NextPageToken);
        });
        call.Results.Table(
            actions,
            "No corporate action waits.",
            ("takes effect", false, action => Clock(action.EffectiveTime)),
            ("symbol", false, action => action.Symbol),
            ("", false, action => $"{Word(action.What)} {action.Ratio}{action.Amount}"));
    }

    private static async Task LogAsync(ServerCall call)
    {
        var entries = await call.ListAsync<V1.DeskEntry>(async (client, token) =>
        {
            var page = await client.Desk.GetLogAsync(new() { PageToken = token }, cancellationToken: call.Cancellation);
            return (page.Entries, page.NextPageToken);
        });
        call.Results.Table(
            [.. entries.OrderBy(entry => entry.Time)],
            "The desk has done nothing yet.",
            ("time", false, entry => Clock(entry.Time)),
            ("who", false, entry => entry.Caller),
            ("action", false, entry => Word(entry.Action)),
            ("symbol", false, entry => entry.Symbol),
            ("", false, entry => $"{entry.Arguments} {ResultOf(entry)}".Trim()));
    }

    private static string ResultOf(V1.DeskEntry entry) => entry switch
    {
        { Accepted: false } => $"(rejected: {entry.Message})",
        { Symbols: not null } => $"({entry.Message})",
        _ => "",
    };

    private static async Task AlertsAsync(ServerCall call)
    {
        var alerts = await call.ListAsync<V1.Alert>(async (client, token) =>
        {
            var page = await client.Desk.ListAlertsAsync(new() { PageToken = token }, cancellationToken: call.Cancellation);
            return (page.Alerts, page.NextPageToken);
        });
        call.Results.Table(
            [.. alerts.OrderBy(alert => alert.Time)],
            "No alerts.",
            ("time", false, alert => Clock(alert.Time)),
            ("symbol", false, alert => alert.Symbol),
            ("", false, Describe));
    }

    private static string Describe(V1.Alert alert) => alert switch
    {
        { Surveillance: { } seen } =>
            FormattableString.Invariant(
                $"{seen.MarketMaker}'s {seen.MarketMakerId} reached the best price {seen.LeadTime.ToTimeSpan().TotalSeconds:0.######} s before {seen.Member}'s {seen.Id}"),
        { MemberStatus: { } status } => $"{status.Member} was {(status.Blocked ? "blocked" : "unblocked")}.",
        _ => $"ENGINE FAULT: {alert.Fault?.Message}",
    };
}
