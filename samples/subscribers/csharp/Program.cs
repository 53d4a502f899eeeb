// Follows the feed from its first message: dotnet run --project samples/subscribers/csharp -- [ADDRESS [SYMBOL...]]
using System.Reactive.Linq;
using AuctionEngine.Client;
using AuctionEngine.V1;

using var client = new ExchangeClient(args.Length > 0 ? args[0] : ExchangeClientOptions.DefaultAddress);

// If the server is lost, the client reconnects and resumes with no gap and no repeat.
await client.Feed(new FeedOptions { Symbols = [.. args.Skip(1)], FromSeq = 1 })
    .Where(message => message.Update is not null || message.Auction is not null)
    .ForEachAsync(message => Console.WriteLine($"{message.Seq} {message.Symbol} {Describe(message)}"));

static string Describe(FeedMessage message) => message switch
{
    { Update: { } update } => $"paired {update.PairedShares}, imbalance {update.ImbalanceShares}",
    { Auction.HasPrice: true } => $"traded {message.Auction.Shares} at {message.Auction.Price}",
    _ => "traded nothing",
};
