using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using AuctionEngine.Server.Contracts;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class FilterTests
{
    [Fact]
    public async Task A_filter_leaves_out_only_what_it_names_and_the_batches_still_cover_every_number()
    {
        await using var server = await DayAsync();
        var all = await ReadAsync(server, new() { FromSeq = 1 });

        Assert.Equal(
            all.Where(message => message.Auction is not null || message.Official is not null),
            await ReadAsync(server, new() { FromSeq = 1, Events = { "auction", "official" } }));
        var busy = await ReadAsync(server, new() { FromSeq = 1, SkipEmptyUpdates = true });
        Assert.Equal(
            all.Where(
                message => message.Update is null
                    || (message.Symbol == Symbol && message.Time.CompareTo(At(15, 56)) > 0)),
            busy);
        Assert.Equal(47, busy.Count(message => message.Update is not null));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(9, 29)]
    [InlineData(12, 0)]
    [InlineData(16, 0)]
    public async Task A_subscription_starts_at_the_first_message_of_a_time(int hour, int minute)
    {
        await using var server = await DayAsync();
        var expected = (await ReadAsync(server, new() { FromSeq = 1 }))
            .Where(message => message.Time.CompareTo(At(hour, minute)) >= 0)
            .ToList();

        using var call = server.Client.Market.Subscribe(new() { FromTime = At(hour, minute) });
        Assert.Equal(expected[0].Seq, (await call.ResponseStream.NextAsync()).FirstSeq);
        Assert.Equal(expected, await ReadAsync(server, new() { FromTime = At(hour, minute) }));
    }

    [Fact]
    public async Task A_time_that_is_still_to_come_is_waited_for()
    {
        await using var server = await ListedAsync();
        var first = server.Client
            .Feed(new Client.FeedOptions { Since = At(15, 59), Events = ["update"] })
            .FirstAsync()
            .ToTask();

        await server.AdvanceToAsync("16:00");

        Assert.Equal(At(15, 59), (await first.WaitAsync(TestServer.Patience)).Time);
    }

    [Fact]
    public async Task What_is_no_longer_held_is_never_passed_over_in_silence()
    {
        await using var server = await ListedAsync(
            "16:00", options => options with { Sequencer = options.Sequencer with { MaxFeedBytes = 9_000 } });
        using var call = server.Client.Market.Subscribe(new() { FromTime = At(9, 0) });
        Assert.Contains("only after", await call.ResponseStream.EndsWithAsync(StatusCode.OutOfRange));
        Assert.True((await server.Client.Market.ListUpdatesAsync(new() { Symbol = Symbol })).Truncated);
        await FailsAsync(
            StatusCode.OutOfRange,
            () => server.Client.Market.ListUpdatesAsync(new() { Symbol = Symbol, Date = "2012-03-22" }).ResponseAsync);
    }

    [Theory]
    [InlineData("feed?events=auctions", "events: expected some of this stream's kinds: status, update")]
    [InlineData("feed?events=trade", "events: ")]
    [InlineData("quotes?events=update", "events: expected some of this stream's kinds: top, trade, correction.")]
    [InlineData("quotes?from_seq=5", "run_id: ")]
    [InlineData("feed?from_time=2012-03-23T10:00:00Z&snapshot=true", "snapshot: ")]
    [InlineData("feed?from_time=2012-03-23T10:00:00Z&from_oldest=true", "from_time: ")]
    [InlineData("feed?from_time=1999-03-23T10:00:00Z", "from_time: ")]
    [InlineData("updates?symbol=ZVZZT&date=23/3/2012", "date: ")]
    [InlineData("updates?symbol=ZVZZT&auction=9", "auction: ")]
    public async Task A_filter_that_cannot_be_honoured_is_refused(string query, string message)
    {
        await using var server = await TestServer.StartAsync();
        var (status, body) = await server.Http.JsonAsync($"/v1/{query}");

        Assert.Equal(400, status);
        Assert.StartsWith(message, (string?)body["message"]);
    }

    [Fact]
    public async Task One_auctions_updates_are_listed_by_symbol_and_date_in_pages()
    {
        await using var server = await DayAsync();
        var expected = (await ReadAsync(server, new() { FromSeq = 1, Symbols = { Symbol } })).Where(
            message => message.Update?.Auction == V1.Auction.Close);
        await server.Tool("clock --by 72h").EndsAsync();

        var request = new V1.ListUpdatesRequest
        {
            Symbol = Symbol,
            Date = "2012-03-23",
            Auction = V1.Auction.Close,
            PageSize = 40,
        };
        var first = await server.Client.Market.ListUpdatesAsync(request);
        var second = await server.Client.Market.ListUpdatesAsync(new(request) { PageToken = first.NextPageToken });

        Assert.Equal(
            (40, 20, "", false), (first.Updates.Count, second.Updates.Count, second.NextPageToken, first.Truncated));
        Assert.Equal(expected, first.Updates.Concat(second.Updates));
        Assert.Equal(
            Jsonl(expected)[^47..],
            (await server.Tool("updates zvzzt --date 2012-03-23 --skip-empty --format jsonl")
                .EndsAsync()).Output.Lines);
        Assert.Equal(
            24,
            (await server.Tool("updates ZVZZT --auction open")
                .EndsAsync()).Output.Lines.Count(line => line.StartsWith("2012-03-26", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Watch_takes_kinds_and_a_time_and_writes_the_csv_of_run_with_numbers()
    {
        await using var server = await DayAsync();

        var lines = (await server
            .Tool("watch ZVZZT --since 12:00 --until 16:00 --events auction,official --format csv")
            .EndsAsync()).Output.Lines;

        var played = await Running
            .Tool(
                ["run", "-", "--format", "csv", "--events", "auction,official"],
                "time,action,symbol,price\n,list,ZVZZT,10")
            .EndsAsync();
        Assert.Equal(
            [played.Output.Lines[0], .. played.Output.Lines[^2..]], lines.Select(line => line.Split(',', 2)[1]));
        var numbers = (await ReadAsync(
            server,
            new() { FromTime = At(12, 0), Symbols = { Symbol }, Events = { "auction", "official" } })).Select(
                message => $"{message.Seq}");
        Assert.Equal(numbers.Prepend("seq"), lines.Select(line => line.Split(',')[0]));
        Assert.Contains("a stream of their own", await server.Tool("watch --events top,update").FailsAsync(2));
    }

    private static Timestamp At(int hour, int minute) =>
        MarketTime.At(new(2012, 3, 23), new TimeOnly(hour, minute)).ToWire();

    /// <summary>Two symbols up to the close, of which one has an order for it from 15:56.</summary>
    private static async Task<TestServer> DayAsync()
    {
        var server = await ListedAsync("00:00");
        await server.ListAsync("OTHER");
        await server.AdvanceToAsync("15:56");
        Assert.True((await server.Client.Orders.SubmitAsync(Order("b", type: V1.OrderType.Lloc))).Accepted);
        await server.AdvanceToAsync("16:00");
        return server;
    }

    /// <summary>Reads to the end of the feed, and checks that the batches leave out no number.</summary>
    private static async Task<List<V1.FeedMessage>> ReadAsync(TestServer server, V1.SubscribeRequest request)
    {
        using var call = server.Client.Market.Subscribe(request);
        var batch = await call.ResponseStream.NextAsync();
        List<V1.FeedMessage> messages = [.. batch.Messages];
        while (batch.LastSeq < (ulong)server.Server.Sequencer.Feed.Last)
        {
            var due = batch.LastSeq + 1;
            batch = await call.ResponseStream.NextAsync();
            Assert.Equal(due, batch.FirstSeq);
            messages.AddRange(batch.Messages);
        }

        return messages;
    }
}
