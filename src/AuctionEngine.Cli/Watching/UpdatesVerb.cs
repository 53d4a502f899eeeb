using System.CommandLine;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

internal static class UpdatesVerb
{
    public static Verb Create(Terminal terminal)
    {
        var connection = new Connection(terminal, hasCsv: true);
        var symbol = new Argument<string>("SYMBOL") { Description = "The symbol" };
        var auction = SharedOptions.Parsed(
            "--auction", "open|close|ipo|halt", "Only this auction's; by default every auction's", ParseAuction);
        var date = SharedOptions.Date();
        date.Description = "The day; by default the server's";
        var skipEmpty = WatchVerb.SkipEmpty();
        var verb = new Verb(
            "updates",
            "List the updates that a server has published for a symbol's auctions.",
            "updates ZVZZT --auction close --format csv")
        {
            symbol, auction, date, skipEmpty,
        };
        return connection.Calls(connection.AddTo(verb), async call =>
        {
            var request = new V1.ListUpdatesRequest
            {
                Symbol = WatchVerb.Symbol(call.Parsed.GetRequiredValue(symbol)),
                Auction = call.Parsed.GetValue(auction),
                Date = call.Parsed.GetValue(date)?.Iso() ?? "",
                SkipEmptyUpdates = call.Parsed.GetValue(skipEmpty),
            };
            await ListAsync(call, request, new(terminal, call.Parsed.GetRequiredValue(connection.Format)), terminal);
        });
    }

    private static V1.Auction ParseAuction(string text) =>
        Vocabulary.TryParse(SharedOptions.OneOf(text, Vocabulary.Words<AuctionKind>()), out AuctionKind kind)
            ? kind.ToWire()
            : default;

    private static async Task ListAsync(
        ServerCall call, V1.ListUpdatesRequest request, FeedLines lines, Terminal terminal)
    {
        var count = 0;
        V1.UpdatePage page;
        do
        {
            page = await call.Client.Market.ListUpdatesAsync(request, cancellationToken: call.Cancellation);
            page.Updates.ToList().ForEach(lines.Write);
            lines.EndBatch();
            count += page.Updates.Count;
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);

        if (page.Truncated)
        {
            terminal.Warn("The server has dropped the start of that day, so earlier updates may be missing.");
        }
        else if (count == 0)
        {
            terminal.Warn($"{request.Symbol} has had no such update on that day.");
        }
    }
}
