using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using System.Text.RegularExpressions;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class FeedTests
{
    private static IEnumerable<string> Symbols(int count) => Enumerable.Range(0, count).Select(index => $"S{index}");

    [Fact]
    public async Task Every_subscriber_gets_the_same_numbers_from_1_and_can_resume_at_any()
    {
        await using var server = await ListedAsync("09:30");
        var all = await ReadAsync(server, new() { FromSeq = 1 });
        Assert.Equal(Enumerable.Range(1, 29).Select(seq => (ulong)seq), all.Select(message => message.Seq));
        Assert.Equal(all, await ReadAsync(server, new() { FromOldest = true }));
        for (var seen = 0; seen <= all.Count; seen++)
        {
            Assert.Equal(all[seen..], await ReadAsync(server, new() { RunId = server.Server.Sequencer.RunId, Partition = 1, FromSeq = (ulong)seen + 1 }));
        }
    }

    [Fact]
    public async Task An_absent_price_is_unset()
    {
        await using var server = await ListedAsync("09:30");
        var all = await ReadAsync(server, new() { FromSeq = 1 });
        Assert.True(all.First(message => message.Update is not null).Update is { HasIndicativePrice: false, HasExpectedPrice: false, ReferencePrice: "10.00" });
        Assert.True(all.Single(message => message.Auction is not null).Auction is { HasPrice: false, Shares: 0 });
    }

    [Fact]
    public async Task A_quiet_feed_sends_heartbeats_with_the_time_and_the_last_number()
    {
        await using var server = await ListedAsync("10:00");
        using var call = server.Client.Market.Subscribe(new());
        var first = await call.ResponseStream.NextAsync();
        Assert.Equal((30UL, 29UL, "10:00:00", 0), (first.FirstSeq, first.LastSeq, first.Time.ToCore().ToClockString(), first.Messages.Count));

        await server.AdvanceToAsync("11:00");
        while (await call.ResponseStream.NextAsync() is var beat && beat.Time.ToCore().ToClockString() != "11:00:00")
        {
            Assert.Equal(first, beat);
        }

        Assert.Equal((30UL, 29UL), (call.ResponseStream.Current.FirstSeq, call.ResponseStream.Current.LastSeq));
    }

    [Fact]
    public async Task A_subscriber_to_one_symbol_can_tell_that_it_missed_nothing()
    {
        await using var server = await TestServer.StartAsync();
        await server.ListAsync(Symbols(200));
        await server.AdvanceToAsync("09:30");
        var all = await ReadAsync(server, new() { FromSeq = 1 });
        Assert.Equal(all.Where(message => message.Symbol == "S199"), await ReadAsync(server, new() { FromSeq = 1, Symbols = { "S199", "LATER" } }));
    }

    [Fact]
    public async Task A_position_that_cannot_be_served_is_out_of_range()
    {
        await using var server = await TestServer.StartAsync(options => options with { Sequencer = options.Sequencer with { MaxFeedBytes = 100_000 } });
        await server.ListAsync(Symbols(100));
        await server.AdvanceToAsync("09:30");
        var info = await server.Client.Market.GetInfoAsync(new());
        Task<string> Refusal(V1.SubscribeRequest request) => server.Client.Market.Subscribe(request).ResponseStream.EndsWithAsync(StatusCode.OutOfRange);

        Assert.Contains("not held", await Refusal(new() { FromSeq = info.FirstSeq - 1 }));
        Assert.Contains("future", await Refusal(new() { FromSeq = info.LastSeq + 2 }));
        Assert.Contains("future", await Refusal(new() { FromSeq = ulong.MaxValue }));
        Assert.Contains("another run", await Refusal(new() { FromSeq = info.LastSeq, RunId = "0123" }));
        Assert.Contains("partition", await Refusal(new() { FromSeq = info.LastSeq, Partition = 2 }));
    }

    [Fact]
    public async Task A_reset_starts_a_new_run_and_ends_the_streams_of_the_old()
    {
        await using var server = await ListedAsync();
        var before = await server.Client.Simulation.GetTimeAsync(new());
        using var feed = server.Client.Market.Subscribe(new());
        using var reports = server.Client.Orders.StreamReports(new());
        await Task.WhenAll(feed.ResponseStream.NextAsync(), reports.ResponseStream.NextAsync());

        var after = await server.Client.Simulation.ResetAsync(new());
        Assert.NotEqual(before.RunId, after.RunId);
        Assert.Equal((0UL, "00:00:00"), (after.LastSeq, after.Time.ToCore().ToClockString()));
        await feed.ResponseStream.EndsWithAsync(StatusCode.OutOfRange);
        await reports.ResponseStream.EndsWithAsync(StatusCode.OutOfRange);
        Assert.Empty((await server.Client.Market.ListSymbolsAsync(new())).Symbols);
    }

    [Fact]
    public async Task A_snapshot_and_the_stream_after_it_give_what_the_whole_feed_does()
    {
        await using var server = await TestServer.StartAsync();
        await server.ListAsync(Symbols(600));
        await server.AdvanceToAsync("09:29");
        await server.Client.Desk.HaltAsync(new() { Symbol = "S7", Note = "News" });

        // The snapshot is taken while the feed moves.
        var moving = server.AdvanceToAsync("09:29:30");
        using var call = server.Client.Market.Subscribe(new() { Snapshot = true });
        V1.FeedBatch[] pages = [await call.ResponseStream.NextAsync(), await call.ResponseStream.NextAsync()];
        await moving;
        await server.AdvanceToAsync("09:30");
        Assert.Equal([(pages[0].LastSeq, true), (pages[0].LastSeq, false)], pages.Select(page => (page.Snapshot.Seq, page.Snapshot.NextPageToken.Length > 0)));

        var built = Symbols(600).ToDictionary(symbol => symbol, symbol => new V1.SymbolSnapshot { Symbol = symbol });
        var all = await ReadAsync(server, new() { FromSeq = 1 });
        all[..(int)pages[0].LastSeq].ForEach(message => built[message.Symbol].Apply(message));
        Assert.Equal(built.Values, pages.SelectMany(page => page.Snapshot.Symbols));
        Assert.Equal(("News", V1.TradingStatus.Halted), (built["S7"].Note, built["S7"].Status));
        Assert.Equal(all[(int)pages[0].LastSeq..], await ReadAsync(call, pages[0].LastSeq + 1, (ulong)all.Count));
    }

    [Fact]
    public async Task It_holds_a_day_of_10000_symbols_and_lists_them_in_pages()
    {
        await using var server = await TestServer.StartAsync();
        await server.ListAsync(Symbols(10_000));
        await server.AdvanceToAsync("17:00");
        var info = await server.Client.Market.GetInfoAsync(new());
        Assert.Equal(1UL, info.FirstSeq);
        Assert.InRange(server.Server.Sequencer.Feed.Size, 1, server.Server.Options.Sequencer.MaxFeedBytes / 2);

        Assert.Equal(info.LastSeq, 10_000 * (ulong)(await ReadAsync(server, new() { FromSeq = 1, Symbols = { "S9999" } })).Count);

        var (listed, shown) = (new List<string>(), new List<string>());
        for (V1.SymbolPage? page = null; page?.NextPageToken != ""; listed.AddRange(page.Symbols.Select(symbol => symbol.Symbol)))
        {
            page = await server.Client.Market.ListSymbolsAsync(new() { PageToken = page?.NextPageToken ?? "" });
        }

        for (V1.SnapshotPage? page = null; page?.NextPageToken != ""; shown.AddRange(page.Symbols.Select(symbol => symbol.Symbol)))
        {
            page = await server.Client.Market.GetSnapshotAsync(new() { PageToken = page?.NextPageToken ?? "" });
        }

        Assert.Equal(Symbols(10_000), listed);
        Assert.Equal(listed, shown);
    }

    [Fact]
    public async Task A_page_of_the_longest_notes_is_under_4_MB()
    {
        await using var server = await TestServer.StartAsync();
        await server.ListAsync(Symbols(1_500));
        await Task.WhenAll(Symbols(1_500).Select(symbol => server.Client.Desk.HaltAsync(new() { Symbol = symbol, Note = new('€', Fields.MaxNoteLength) }).ResponseAsync));
        IMessage[] pages = [await server.Client.Market.GetSnapshotAsync(new() { PageSize = uint.MaxValue }), await server.Client.Desk.GetLogAsync(new() { PageToken = "1501" })];
        Assert.All(pages, page => Assert.InRange(page.CalculateSize(), 1_000_000, 4_000_000));
    }

    [Fact]
    public async Task A_subscriber_that_stops_reading_delays_nobody_is_cut_off_and_can_resume()
    {
        await using var server = await TestServer.StartAsync(options => options with { Limits = new() { WriteDeadline = TimeSpan.FromSeconds(2) } });
        using var channel = GrpcChannel.ForAddress(server.Url, new() { HttpHandler = new SocketsHttpHandler { InitialHttp2StreamWindowSize = 65_535, UseProxy = false } });
        using var stalled = new V1.AuctionFeed.AuctionFeedClient(channel).Subscribe(new() { FromSeq = 1 });
        await stalled.ResponseStream.NextAsync();

        await server.ListAsync(Symbols(1_000));
        await server.AdvanceToAsync("09:30");
        var last = (ulong)server.Server.Sequencer.Feed.Last;
        var all = await server.Client.Feed(new FeedOptions { FromSeq = 1 }).Take((int)last).ToList().ToTask().WaitAsync(TestServer.Patience);
        await Wait.UntilAsync(() => server.Log.Contains("stopped reading", StringComparison.Ordinal), () => server.Log);

        var got = new List<V1.FeedMessage>();
        await Assert.ThrowsAsync<RpcException>(async () =>
        {
            await foreach (var batch in stalled.ResponseStream.ReadAllAsync())
            {
                got.AddRange(batch.Messages);
            }
        }).WaitAsync(TestServer.Patience);
        Assert.InRange(got.Count, 0, all.Count - 1);
        Assert.True(all.SequenceEqual([.. got, .. await ReadAsync(server, new() { FromSeq = (ulong)got.Count + 1 })]));
        Assert.Matches(@"auction_engine_subscribers_cut_off_total\S* [1-9]", await server.Http.GetStringAsync("/metrics"));
    }

    [Fact]
    public async Task The_client_carries_on_with_no_gap_after_it_is_cut_off()
    {
        await using var server = await TestServer.StartAsync(options => options with { Limits = new() { WriteDeadline = TimeSpan.FromMilliseconds(300) } });
        await server.ListAsync(Symbols(2_000));
        await server.AdvanceToAsync("09:30");
        var last = (int)server.Server.Sequencer.Feed.Last;
        var seen = await server.Client.Feed(new FeedOptions { FromSeq = 1 })
            .Do(message => Assert.True(message.Seq > 1 || SpinWait.SpinUntil(() => server.Log.Contains("stopped reading", StringComparison.Ordinal), TestServer.Patience)))
            .Select(message => (int)message.Seq).Take(last).ToList().ToTask().WaitAsync(TestServer.Patience);
        Assert.True(seen.SequenceEqual(Enumerable.Range(1, last)));
    }

    [Fact]
    public async Task The_observable_holds_a_stream_only_while_it_is_subscribed_to_and_completes_with_its_client()
    {
        await using var server = await ListedAsync("09:30");
        var client = server.Connect();
        var feed = client.Feed(new FeedOptions { FromSeq = 29 });
        Assert.Equal(V1.TradingStatus.Regular, (await feed.FirstAsync().ToTask().WaitAsync(TestServer.Patience)).Status.Status);
        await Wait.UntilAsync(async () => Regex.IsMatch(await server.Http.GetStringAsync("/metrics"), @"\nauction_engine_subscribers(\{\})? 0"), () => "The stream stayed open.");

        var again = await feed.Do(_ => client.Dispose()).ToList().ToTask().WaitAsync(TestServer.Patience);
        Assert.Equal(29UL, Assert.Single(again).Seq);
    }

    /// <summary>Reads up to what is published, and checks that each batch begins where the last ended.</summary>
    private static async Task<List<V1.FeedMessage>> ReadAsync(TestServer server, V1.SubscribeRequest request)
    {
        using var call = server.Client.Market.Subscribe(request);
        return await ReadAsync(call, Math.Max(1, request.FromSeq), (ulong)server.Server.Sequencer.Feed.Last);
    }

    private static async Task<List<V1.FeedMessage>> ReadAsync(AsyncServerStreamingCall<V1.FeedBatch> call, ulong next, ulong last)
    {
        var messages = new List<V1.FeedMessage>();
        do
        {
            var batch = await call.ResponseStream.NextAsync();
            Assert.Equal(next, batch.FirstSeq);
            messages.AddRange(batch.Messages);
            next = batch.LastSeq + 1;
        }
        while (next <= last);
        return messages;
    }
}
