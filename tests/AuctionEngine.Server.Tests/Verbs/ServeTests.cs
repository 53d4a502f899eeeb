using System.Net;
using System.Net.Sockets;
using AuctionEngine.Server.Contracts;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Verbs;

public sealed class ServeTests
{
    [Fact]
    public async Task With_nothing_else_it_runs_on_the_wall_clock_and_says_that_it_is_open_and_keeps_nothing()
    {
        var before = DateTimeOffset.UtcNow;
        await using var serve = Running.Tool(["serve", "--port", "0"]);
        var (grpc, console) = await serve.ReadyAsync();
        Assert.Equal($"http://127.0.0.1:{new Uri(grpc).Port + 1}", console);
        Assert.Matches("The server is open(.|\n)*The server keeps nothing", serve.Error.Text);

        using var client = new Client.ExchangeClient(grpc);
        Assert.InRange((await client.Desk.ListAsync(new() { Symbol = Symbol, Price = "10" })).Time.ToDateTimeOffset(), before, DateTimeOffset.UtcNow);
        await serve.DisposeAsync();
        Assert.Single((await serve.EndsAsync()).Output.Lines);
    }

    [Fact]
    public async Task An_auction_runs_on_time_though_no_command_arrives()
    {
        await using var serve = Running.Tool(["serve", "--port", "0", "--scenario", "-", "--start", "09:29:59", "--date", "2012-07-03"], "time,action,symbol,price\n,list,ZVZZT,10\n");
        var (grpc, console) = await serve.ReadyAsync();
        var feed = (await Running.Tool(["watch", "--from", "1", "--until", "09:30", "--format", "jsonl", "--server", grpc]).EndsAsync()).Json;
        Assert.Equal("2012-07-03T09:30:00.000000000-04:00", (string?)feed.Single(line => (string?)line["event"] == "auction")["time"]);

        using var http = new HttpClient();
        using var client = new Client.ExchangeClient(grpc);
        await client.Market.ListSymbolsAsync(new());
        Assert.Matches(@"auction_engine_auction_lateness_seconds_count\S* 1\n", await http.GetStringAsync($"{console}/metrics"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_port_in_use_is_one_clear_line_and_leaves_no_journal(int offset)
    {
        using var folder = new ScratchFolder();
        var port = SparePorts.Take();
        using var taken = new TcpListener(IPAddress.Loopback, port + offset);
        taken.Start();
        Assert.StartsWith($"error: Port {port + offset} on 127.0.0.1 is already in use", await Running.Tool(["serve", "--port", $"{port}", "--data", folder.Path]).FailsAsync(1));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("--speed 2", "no use on the wall clock")]
    [InlineData("--clock manual --speed 2", "no use with --clock manual")]
    [InlineData("--start 25:00", "not a time of day")]
    [InlineData("--tls-key key.pem", "needs --tls-cert")]
    [InlineData("--tls-cert missing.pem", "cannot load a certificate")]
    [InlineData("--accounts missing.json", "There is no accounts file")]
    [InlineData("--scenario -", "line 2")]
    public async Task Bad_usage_stops_the_start(string flags, string message) =>
        Assert.Contains(message, await Running.Tool(["serve", "--port", "0", .. flags.Split(' ')], "time,action,symbol,price\n,list,ZVZZT,ten\n").FailsAsync(2));

    [Theory]
    [InlineData("watch")]
    [InlineData("order new ZVZZT buy 100")]
    [InlineData("order reports")]
    [InlineData("desk halt ZVZZT")]
    [InlineData("clock")]
    [InlineData("send -")]
    public async Task A_server_that_is_not_there_is_one_clear_line(string command)
    {
        // Held but not listened on, so that it is nobody else's.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var url = $"http://{socket.LocalEndPoint}";
        Assert.StartsWith($"error: The server at {url} is not available: ", await Running.Tool([.. command.Split(' '), "--server", url]).FailsAsync(1));
    }

    [Fact]
    public async Task The_consoles_port_is_told_from_the_servers()
    {
        await using var server = await TestServer.StartAsync();
        Assert.EndsWith("gRPC is on the one before it.", await Running.Tool(["clock", "--server", server.Server.ConsoleUrl]).FailsAsync(1));
    }

    [Fact]
    public async Task The_demo_builds_a_closing_imbalance_and_prints_its_auctions()
    {
        var demo = await Running.Tool(["demo", "--port", "0", "--speed", "10000", "--exit", "--format", "jsonl"]).EndsAsync();
        var feed = demo.Output.Lines.Skip(1).Select(line => System.Text.Json.Nodes.JsonNode.Parse(line)!).ToList();
        var imbalances = feed.Where(line => $"{line["event"]} {line["auction"]} {line["symbol"]}" == "update close ZVZZT").Select(line => (long)line["imbalance_shares"]!).ToList();
        Assert.True(imbalances[^1] > 10 * imbalances[0], string.Join(' ', imbalances));
        Assert.Equal(
            ["ipo ZIPO", "halt ZNEWS", "close ZVZZT", "close ZWZZT", "close ZXZZT"],
            feed.Where(line => $"{line["event"]}" == "auction" && line["price"] is not null).Select(line => $"{line["auction"]} {line["symbol"]}"));
    }

    [Fact]
    public async Task Send_moves_the_clock_to_each_row_and_prints_its_answer()
    {
        await using var server = await TestServer.StartAsync();
        const string Day = """
            time,action,symbol,id,side,type,qty,price
            2014-03-24 00:00,list,ZVZZT,,,,,10.00
            09:00:00,new,ZVZZT,b1,buy,loo,300,10.05
            09:29:00,new,ZVZZT,s1,sell,moo,200,
            09:31:00,end,,,,,,
            """;
        var answers = (await server.Tool("send - --format jsonl", Day).EndsAsync()).Output.Lines;
        Assert.Contains("\"event\":\"acknowledged\",\"symbol\":\"ZVZZT\",\"action\":\"list\"", answers[0]);
        Assert.Equal(await RunAsync(Day, "--events", "accepted,rejected"), answers[1..]);
        Assert.Equal("2014-03-24T09:31:00.000000000-04:00", $"{(await server.Client.Simulation.GetTimeAsync(new())).Time.ToCore()}");
    }

    [Fact]
    public async Task Send_sends_nothing_of_a_file_with_a_bad_row()
    {
        using var folder = new ScratchFolder();
        await using var server = await TestServer.StartAsync();
        var path = folder.Write("day.csv", "time,action,symbol,price\n,list,A,10\n,list,B,ten\n");
        Assert.Contains("line 3", await Running.Tool(["send", path, "--server", server.Url]).FailsAsync(2));
        Assert.Equal(0, await server.CommandsAsync());
    }
}
