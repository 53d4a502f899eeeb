using AuctionEngine.Journal;
using AuctionEngine.Server.Services;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Desk;

public sealed class ListFileTests
{
    [Fact]
    public async Task One_symbol_that_cannot_be_listed_keeps_out_all_and_each_such_is_named_by_its_line()
    {
        await using var server = await ListedAsync();
        const string List = "Symbol,Previous Close\nAAA,10\nZVZZT,10\nBBB,0\nAAA,11\nCCC,10\n";

        var refused = await server.Tool("desk list --file - --format jsonl --strict", List).EndsAsync(3);

        Assert.Equal(
            ["3 ZVZZT invalid_state", "4 BBB invalid_price", "5 AAA invalid_state"],
            refused.Json[..^1].Select(line => $"{line["line"]} {line["symbol"]} {line["reason"]}"));
        Assert.EndsWith(
            "Nothing was listed.\n", (await server.Tool("desk list --file -", List).EndsAsync()).Output.Text);
        Assert.Contains(
            "accepted=true",
            (await server.Tool("desk list --file - --dry-run", "Symbol,Close\nAAA,10").EndsAsync()).Output.Text);
        Assert.Equal([Symbol], await SymbolsAsync(server));
    }

    [Theory]
    [InlineData("desk list AAA")]
    [InlineData("desk list AAA 10 --file -")]
    public async Task It_takes_a_symbol_and_a_price_or_else_a_file(string words) =>
        Assert.Contains("Give SYMBOL and PRICE, or else --file.", await Running.Tool(words.Split(' ')).FailsAsync(2));

    [Fact]
    public async Task Of_lists_that_race_for_a_symbol_one_is_listed_whole_and_the_others_not_at_all()
    {
        await using var server = await TestServer.StartAsync();
        using var held = new ManualResetEventSlim();
        var holding = server.Server.Sequencer.QueryAsync(_ => held.Wait(TestServer.Patience));
        var lists = "ABCD".Select(letter => Request([$"{letter}1", "BOTH", $"{letter}2"])).ToList();
        var racing = lists.Select(list => server.Client.Desk.ListManyAsync(list).ResponseAsync).ToList();
        await Wait.UntilAsync(() => server.Server.Sequencer.Queued >= 12, () => "The lists did not all arrive.");
        held.Set();

        var winner = Assert.Single(lists.Zip(await Task.WhenAll(racing)), each => each.Second.Accepted).First;
        Assert.True(await holding);
        Assert.Equal(winner.Listings.Select(listing => listing.Symbol), await SymbolsAsync(server));
        Assert.Equal(3, await server.CommandsAsync());
    }

    [Fact]
    public async Task The_longest_list_is_one_frame_and_a_repeat_of_it_lists_nothing()
    {
        using var folder = new ScratchFolder();
        await using (var server = await TestServer.StartAsync(options => options.WithData(folder.Path)))
        {
            var series = Enumerable.Range(0, DeskListings.MostAtOnce)
                .Select(n => new V1.NewListing
                {
                    Symbol = $"S{n:D20}",
                    Price = "999999.99",
                    Option = true,
                    Penny = true,
                });
            var request = new V1.ListManyRequest { RequestId = "r", Listings = { series } };
            Assert.True(await server.Client.Desk.ListManyAsync(request) is { Accepted: true, Repeat: false });
            Assert.True(await server.Client.Desk.ListManyAsync(request) is { Accepted: true, Repeat: true });
            Assert.Equal(DeskListings.MostAtOnce, await server.CommandsAsync());

            request.Listings.Add(request.Listings[0]);
            await FailsAsync(StatusCode.InvalidArgument, () => server.Client.Desk.ListManyAsync(request).ResponseAsync);
        }

        using var journal = new JournalPlace.Folder(folder.Path).OpenToRead();
        var sizes = new List<int>();
        while (journal.TryRead(out var frame))
        {
            sizes.Add(frame.Payload.Count);
        }

        Assert.InRange(Assert.Single(sizes, size => size > 10_000), 0, Frame.MaxPayload - (128 * 1024));
    }

    [Fact]
    public async Task A_refusal_in_one_partition_keeps_the_list_out_of_the_other()
    {
        await using var first = await PartitionAsync(1);
        await using var second = await PartitionAsync(2);
        Running List(string text) =>
            Running.Tool(["desk", "list", "--file", "-", "--strict", "--server", $"{first.Url},{second.Url}"], text);

        await List("Symbol,Close\nAAA,10\nAAB,0").EndsAsync(3);
        Assert.Empty(await SymbolsAsync(first));

        await List("Symbol,Close\nAAA,10\nAAB,10").EndsAsync();
        Assert.Equal(["AAA"], await SymbolsAsync(first));
        Assert.Equal(["AAB"], await SymbolsAsync(second));
    }

    internal static Task<TestServer> PartitionAsync(int number) =>
        TestServer.StartAsync(
            options => options with { Sequencer = options.Sequencer with { Partition = new Partition(number, 2) } });

    private static V1.ListManyRequest Request(string[] symbols) =>
        new() { Listings = { symbols.Select(symbol => new V1.NewListing { Symbol = symbol, Price = "10" }) } };

    private static async Task<IEnumerable<string>> SymbolsAsync(TestServer server) =>
        (await server.Client.Market.ListSymbolsAsync(new())).Symbols.Select(symbol => symbol.Symbol);
}
