using System.Text;
using AuctionEngine.Client;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Tests;

/// <summary>A real server in this process, on free ports of loopback, with a manual clock at the start of 2012-03-23.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly List<IDisposable> clients = [];
    private readonly StringWriter log;

    private TestServer(ExchangeServer server, StringWriter log)
    {
        (Server, this.log, Http) = (server, log, new() { BaseAddress = new(server.ConsoleUrl), Timeout = Patience });
        Client = Connect();
    }

    public ExchangeServer Server { get; }

    /// <summary>A client with no token.</summary>
    public ExchangeClient Client { get; }

    /// <summary>A client of the console's port.</summary>
    public HttpClient Http { get; }

    public string Url => Server.GrpcUrl;

    public string Log
    {
        get
        {
            Server.Log.Drain(Patience);
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    public static async Task<TestServer> StartAsync(Func<ServerOptions, ServerOptions>? configure = null)
    {
        var log = new StringWriter(new StringBuilder());
        var options = new ServerOptions { Log = log };
        options = options with { Sequencer = options.Sequencer with { ManualClock = true } };
        return new(await Task.Run(() => ExchangeServer.StartAsync(configure?.Invoke(options) ?? options)), log);
    }

    /// <summary>Accounts that each act as the member of their name, and whose tokens are <see cref="TokenOf"/> it.</summary>
    public static Accounts AccountsOf(params (string Name, Role Roles)[] accounts) =>
        new([.. accounts.Select(account => new StoredAccount(new(account.Name, account.Name, account.Roles), Credentials.Hash(TokenOf(account.Name)), null))]);

    public static string TokenOf(string account) => $"secret-of-{account}";

    /// <summary>A client with an account's token, which is disposed of with the server.</summary>
    public ExchangeClient Connect(string? account = null)
    {
        var client = new ExchangeClient(new ExchangeClientOptions { Addresses = [Url], Token = account is null ? null : TokenOf(account), Silence = Patience });
        clients.Add(client);
        return client;
    }

    /// <summary>Moves the clock to a time of its day, such as "09:30".</summary>
    public Task AdvanceToAsync(string time) =>
        Server.Sequencer.AdvanceToAsync(MarketTime.At(Server.Sequencer.Now.Date, TimeOnly.Parse(time, System.Globalization.CultureInfo.InvariantCulture)));

    public async ValueTask DisposeAsync()
    {
        clients.ForEach(client => client.Dispose());
        Http.Dispose();
        await Server.DisposeAsync();
    }
}
