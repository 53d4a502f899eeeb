using AuctionEngine.Client;
using AuctionEngine.Server.Access;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Access;

public sealed class ReloadTests
{
    [Fact]
    public async Task Every_stream_of_a_withdrawn_token_ends_and_no_other_does()
    {
        await using var server = await ListedAsync(configure: options => options with
        {
            Accounts = TestServer.AccountsOf(
                ("GONE", Role.Member | Role.MarketData), ("DEMOTED", Role.Member), ("PROMOTED", Role.Member)),
        });
        var gone = server.Connect("GONE");
        using var feed = gone.Market.Subscribe(new(), deadline: DateTime.UtcNow.AddHours(1));
        using var reports = gone.Orders.StreamReports(new());
        using var routes = gone.MarketData.StreamRoutes(new());
        using var orders = gone.Orders.StreamOrders();
        using var demoted = server.Connect("DEMOTED").Orders.StreamReports(new());
        using var promoted = server.Connect("PROMOTED").Orders.StreamOrders();
        using var json = await server.Http.SendAsync(
            new(HttpMethod.Get, "/v1/reports")
            {
                Headers = { Authorization = new("Bearer", TestServer.TokenOf("GONE")) },
            },
            HttpCompletionOption.ResponseHeadersRead);
        await Task.WhenAll(
            orders.RequestStream.WriteAsync(Batch(Order("1"))), promoted.RequestStream.WriteAsync(Batch(Order("1"))));
        await Task.WhenAll(
            feed.ResponseStream.NextAsync(), reports.ResponseStream.NextAsync(), routes.ResponseStream.NextAsync());
        await Task.WhenAll(
            orders.ResponseStream.NextAsync(), demoted.ResponseStream.NextAsync(), promoted.ResponseStream.NextAsync());

        Assert.Equal(
            6,
            server.Server.Accounts.Replace(
                TestServer.AccountsOf(("DEMOTED", Role.None), ("PROMOTED", Role.Member | Role.Desk))));
        string[] endings =
        [
            await feed.ResponseStream.EndsWithAsync(StatusCode.Unauthenticated),
            await reports.ResponseStream.EndsWithAsync(StatusCode.Unauthenticated),
            await routes.ResponseStream.EndsWithAsync(StatusCode.Unauthenticated),
            await orders.ResponseStream.EndsWithAsync(StatusCode.Unauthenticated),
            await demoted.ResponseStream.EndsWithAsync(StatusCode.Unauthenticated),
            await json.Content.ReadAsStringAsync().WaitAsync(TestServer.Patience),
        ];
        Assert.All(endings, ending => Assert.Contains("The token has been withdrawn", ending));
        await promoted.RequestStream.WriteAsync(Batch(Order("2")));
        Assert.True((await promoted.ResponseStream.NextAsync()).Answers[0].Accepted);
    }

    [Needs("bash")]
    public async Task SIGHUP_reloads_the_accounts_even_under_nohup_and_a_bad_file_changes_nothing()
    {
        using var folder = new ScratchFolder();
        var (file, next) = (folder.PathOf("accounts.json"), folder.PathOf("next.json"));
        var oldToken = AccountsFile.Add(file, new("old", "old", Role.Desk)).Token;
        var newToken = AccountsFile.Add(next, new("new", "new", Role.Desk)).Token;
        await using var serve = await ServeProcess.StartAfterAsync(
            "trap '' HUP", "--clock", "manual", "--accounts", file);
        using var oldDesk = new ExchangeClient(new ExchangeClientOptions { Addresses = [serve.Url], Token = oldToken });
        using var newDesk = new ExchangeClient(new ExchangeClientOptions { Addresses = [serve.Url], Token = newToken });
        using var feed = oldDesk.Market.Subscribe(new());
        await feed.ResponseStream.NextAsync();

        await File.WriteAllTextAsync(file, "{ \"version\": 1, \"accounts\": [");
        await serve.SignalAsync("HUP");
        await serve.LogsAsync($"the old ones stay in force: {file}: line 1 is not valid JSON");
        File.Delete(file);
        await serve.SignalAsync("HUP");
        await serve.LogsAsync("the old ones stay in force: There is no accounts file");
        await oldDesk.Desk.GetLogAsync(new());
        await FailsAsync(StatusCode.Unauthenticated, () => newDesk.Desk.GetLogAsync(new()).ResponseAsync);

        File.Move(next, file);
        await serve.SignalAsync("HUP");
        await serve.LogsAsync("Accounts: 1. Streams and sessions ended: 1.");
        await feed.ResponseStream.EndsWithAsync(StatusCode.Unauthenticated);
        await newDesk.Desk.GetLogAsync(new());
        await FailsAsync(StatusCode.Unauthenticated, () => oldDesk.Desk.GetLogAsync(new()).ResponseAsync);
    }

    [Fact]
    public async Task A_server_with_no_accounts_says_that_it_has_none_to_reload()
    {
        await using var server = await TestServer.StartAsync();
        server.Server.ReloadAccounts();

        Assert.Contains("There are no accounts to reload", server.Log);
    }
}
