using AuctionEngine.Client;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Contracts;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>Three NATS servers and two real <c>serve</c> processes, under load, in the last seconds before the close.</summary>
internal sealed class Drill : IAsyncDisposable
{
    private static readonly string[] Symbols = ["AAA", "BBB", "CCC", "DDD", "EEE"];

    private readonly List<ServeProcess> servers = [];
    private readonly List<ServeProcess> killed = [];
    private readonly List<IDisposable> clients = [];
    private Traffic? traffic;

    public NatsCluster Nats { get; } = new();

    public string Journal { get; private set; } = "";

    /// <summary>A client that has both servers' addresses.</summary>
    public ExchangeClient Client { get; private set; } = null!;

    /// <summary>What that client has had of the feed.</summary>
    public Recording<V1.FeedMessage> Feed { get; private set; } = null!;

    public Traffic Traffic => traffic!;

    public bool HasClosed => Feed.Items.Any(message => message.Auction?.Auction == V1.Auction.Close);

    public string Logs => string.Join("---\n", servers.Select(server => server.Errors));

    public async Task StartAsync()
    {
        Journal = await Task.Run(Nats.NewJournal);

        // A server on the manual clock sets the scene and holds the lease, so the day stands still however long the processes take to start.
        var place = Clusters.Place(Journal);
        await using (var first = await TestServer.StartAsync(options => options.WithJournal(place, TimeSpan.FromMinutes(10))))
        {
            await SetSceneAsync(first);
            await Task.WhenAll(StartServerAsync(), StartServerAsync());
            Client = Connect(Clusters.Patience, [.. servers]);
            Feed = Record(Client.Feed(new FeedOptions { FromSeq = 1 }));
        }

        traffic = new(Client, Symbols);
    }

    /// <summary>A client of some of the servers, which is disposed of with the drill.</summary>
    public ExchangeClient Connect(TimeSpan retryFor, params ServeProcess[] to)
    {
        var client = new ExchangeClient(new ExchangeClientOptions { Addresses = [.. to.Select(server => server.Url)], RetryFor = retryFor });
        clients.Add(client);
        return client;
    }

    public Recording<T> Record<T>(IObservable<T> stream)
    {
        var recording = new Recording<T>(stream);
        clients.Insert(0, recording);
        return recording;
    }

    /// <summary>The server that leads once an order has been stamped with a time.</summary>
    public async Task<ServeProcess> WriterAtAsync(MarketTime time)
    {
        var direct = servers.Select(server => (Server: server, Client: Connect(Clusters.Patience, server))).ToList();
        ServeProcess? writer = null;
        await Clusters.UntilAsync("a writer reaches the time", async () =>
        {
            var infos = await Task.WhenAll(direct.Select(each => each.Client.Market.GetInfoAsync(new()).ResponseAsync));
            writer = Array.FindIndex(infos, info => info.Writer) is >= 0 and var index ? direct[index].Server : null;
            return writer is not null && Traffic.Latest >= time;
        });
        return writer!;
    }

    public void Kill(ServeProcess server)
    {
        server.Process.Kill();
        killed.Add(server);
    }

    /// <summary>Waits for the close, and for every sender to be answered again.</summary>
    public async Task RecoverAsync()
    {
        await Traffic.AnsweredAgainAsync();
        await Feed.UntilAsync("the close is published", _ => HasClosed);
    }

    /// <summary>Stops the load, and holds all that members and subscribers were told against a new exchange that is given the journal's commands.</summary>
    public async Task CheckAsync()
    {
        await Traffic.AnsweredAgainAsync();
        var answers = await Traffic.StopAsync();
        var (entries, events) = await Task.Run(() => Clusters.Replay(Clusters.Place(Journal)));

        // No acknowledged order is lost or doubled, and the stream's are in the order in which they were sent.
        var stored = entries.Where(entry => entry.Command.Member == Traffic.Member).ToList();
        Assert.Equal(answers.Keys.Order(), stored.Select(entry => entry.RequestId).Order());
        Assert.All(stored, entry => Assert.Equal(entry.Command.Time, answers[entry.RequestId].Time.ToCore()));
        Assert.Equal(answers.Keys.Order(), events.OfType<OrderAccepted>().Where(order => order.Member == Traffic.Member).Select(order => order.Id.ToString()).Order());
        Assert.All(answers.Values, answer => Assert.True(answer.Accepted, answer.Message));
        Assert.Equal(Traffic.Streamed, stored.Select(entry => entry.RequestId).Where(Traffic.Streamed.ToHashSet().Contains));

        // The feed is unbroken, wherever it is read, and has each auction once.
        var published = Clusters.FeedOf(events);
        foreach (var feed in servers.Except(killed).Select(server => Record(Connect(Clusters.Patience, server).Feed(new FeedOptions { FromSeq = 1 }))).Append(Feed).ToList())
        {
            await CheckFeedAsync(feed, published);
        }

        Assert.Equal(Symbols, published.Where(message => message.Auction?.Auction == V1.Auction.Open).Select(message => message.Symbol));
        Assert.Equal(Symbols, published.Where(message => message.Auction is { Auction: V1.Auction.Close, Shares: >= 500 }).Select(message => message.Symbol));
        Assert.Equal(2 * Symbols.Length, published.Count(message => message.Auction is not null));

        var reports = await Traffic.Reports.UntilAsync("every order is reported", items => items.Count(report => report.Accepted is not null) >= answers.Count);
        Assert.Equal(Enumerable.Range(1, reports.Count).Select(seq => (ulong)seq), reports.Select(report => report.Seq));
        Assert.Equal(stored.Select(entry => entry.RequestId), reports.Where(report => report.Accepted is not null).Select(report => report.Id));
    }

    public async ValueTask DisposeAsync()
    {
        traffic?.Dispose();
        clients.ForEach(client => client.Dispose());
        foreach (var server in servers)
        {
            await server.DisposeAsync();
        }

        await Task.Run(Nats.Dispose);
    }

    public static async Task CheckFeedAsync(Recording<V1.FeedMessage> feed, IReadOnlyList<V1.FeedMessage> published) =>
        Assert.Equal(published, await feed.UntilAsync("the whole feed has come", items => items.Count >= published.Count));

    private static async Task SetSceneAsync(TestServer server)
    {
        await server.Client.FindWriterAsync();
        foreach (var symbol in Symbols)
        {
            await server.Client.Desk.ListAsync(new() { Symbol = symbol, Price = "10.00" });
        }

        await server.AdvanceToAsync("15:00");
        foreach (var (symbol, side) in Symbols.SelectMany(symbol => new[] { (symbol, V1.Side.Buy), (symbol, V1.Side.Sell) }))
        {
            await server.Client.Orders.SubmitAsync(new() { Symbol = symbol, Id = $"{side}", Member = "FUND", Side = side, Type = V1.OrderType.Moc, Qty = 500 });
        }

        await server.Server.Sequencer.AdvanceToAsync(At(15, 59, 56));
    }

    private async Task StartServerAsync()
    {
        var server = await ServeProcess.StartAsync(
            "--journal", Journal, "--start", "15:00:00", "--change-clock", "--lease", "2");
        lock (servers)
        {
            servers.Add(server);
        }
    }
}
