using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using System.Text.RegularExpressions;
using AuctionEngine.Client;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class QuoteTests
{
    [Fact]
    public async Task It_gives_the_tops_and_trades_of_run_and_leaves_the_feed_and_the_hash_alone()
    {
        var day = await File.ReadAllTextAsync(Repository.PathOf("samples/scenarios/closing-auction.csv"));
        var played = await RunAsync(day, "--events", "top,trade");
        await using var server = await TestServer.StartAsync();
        var unheard = await PlayAsync(subscribes: false);

        Assert.Equal(unheard, await PlayAsync(subscribes: true));

        var watched = await server.Tool("watch --quotes --from 1 --until 17:00 --format jsonl").EndsAsync();
        Assert.Contains(played, line => line.Contains("\"top\"", StringComparison.Ordinal));
        Assert.Contains(played, line => line.Contains("\"trade\"", StringComparison.Ordinal));
        Assert.Equal(Numbered(played.Select(WithoutParties)), watched.Output.Lines);
        Assert.DoesNotContain(await RunAsync(day), line => line.Contains("\"top\"", StringComparison.Ordinal));

        async Task<(ulong Hash, long Feed)> PlayAsync(bool subscribes)
        {
            await server.Client.Simulation.ResetAsync(new() { Scenario = day });
            if (subscribes)
            {
                using var call = server.Client.Market.SubscribeQuotes(new());
                await call.ResponseStream.NextAsync();
            }

            await server.AdvanceToAsync("17:00");
            return await server.Server.Sequencer.QueryAsync(state => (state.EventHash, state.Feed.Last));
        }

        static string WithoutParties(string line) =>
            Regex.Replace(line, ",\"((buy|sell)_(id|member)\":\"[^\"]*\"|directed\":false)", "");
    }

    [Fact]
    public async Task It_begins_with_the_books_as_they_are_and_tells_of_a_bust()
    {
        await using var server = await ListedAsync();
        await server.Client.Orders.SubmitAsync(Order("secret-id", member: "SECRET", qty: 300));
        using var call = server.Client.Market.SubscribeQuotes(new() { Snapshot = true });
        var snapshot = (await call.ResponseStream.NextAsync()).Snapshot;
        Assert.Equal(new() { Bid = "10.00", BidShares = 300 }, Assert.Single(snapshot.Symbols).Top);

        await server.Client.Orders.SubmitAsync(Order("s", V1.Side.Sell, "B"));
        await server.Client.SendAsync(new() { Action = CommandAction.Bust, Symbol = Symbol, Id = "1" });

        var messages = await server.Client
            .Quotes(new FeedOptions { FromSeq = 1 })
            .Take(4)
            .ToList()
            .ToTask()
            .WaitAsync(TestServer.Patience);
        Assert.Equal(
            ["1 Top", "2 Trade", "3 Top", "4 Correction"],
            messages.Select(message => $"{message.Seq} {message.EventCase}"));
        Assert.Equal(new() { TradeId = 1, Price = "10.00", Qty = 100 }, messages[1].Trade);
        Assert.DoesNotContain("secret", string.Concat(messages), StringComparison.OrdinalIgnoreCase);
        var shown = (await server.Tool("watch --events top --until 10:00").EndsAsync()).Output.Lines;
        Assert.Contains("bid=10.00 bid_shares=200", Assert.Single(shown));
    }

    [Fact]
    public async Task It_resumes_with_no_gap_until_a_restart_and_then_says_so()
    {
        using var folder = new ScratchFolder();
        V1.SubscribeRequest resume;
        await using (var first = await ListedAsync(configure: options => options.WithData(folder.Path)))
        {
            using (var call = first.Client.Market.SubscribeQuotes(new()))
            {
                var batch = await call.ResponseStream.NextAsync();
                resume = new() { RunId = batch.RunId, FromSeq = batch.LastSeq + 1 };
            }

            await first.Client.Orders.SubmitAsync(Order("missed"));
            using var again = first.Client.Market.SubscribeQuotes(resume);
            Assert.Equal(100, Assert.Single((await again.ResponseStream.NextAsync()).Messages).Top.BidShares);
        }

        await using var second = await TestServer.StartAsync(options => options.WithData(folder.Path));
        using var late = second.Client.Market.SubscribeQuotes(resume);
        Assert.Contains("has ended", await late.ResponseStream.EndsWithAsync(StatusCode.OutOfRange));
        Assert.Contains("only after", await second.Tool("watch --quotes --since 09:30").FailsAsync(1));
    }

    [Fact]
    public async Task The_exchange_looks_at_no_top_before_the_first_subscriber_or_long_after_the_last()
    {
        var time = new FakeTimeProvider();
        await using var server = await ListedAsync(configure: options => options with
        {
            LongestStall = TimeSpan.FromDays(1000),
            Sequencer = options.Sequencer with { Time = time },
        });
        var sequencer = server.Server.Sequencer;
        async Task<bool> LooksAsync()
        {
            time.Advance(QuoteStream.Linger);
            await sequencer.SubmitAsync(new Request(Command.Advance(default)));
            return await sequencer.QueryAsync(state => state.Exchange.SendsTopOfBook
                || state.Exchange.Sink is QuoteStream);
        }

        Assert.False(await LooksAsync());
        var quotes = await sequencer.QueryAsync(state => state.JoinQuotes());
        Assert.True(await LooksAsync());
        quotes.Leave();
        Assert.False(await LooksAsync());
        Assert.Throws<SequencerException>(() => quotes.Log.Read(1, 0));
    }
}
