using System.Net;
using AuctionEngine.Server;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Hosting;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Time.Testing;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Starts servers with gateways, and drives them from behind.</summary>
internal static class Servers
{
    public const string Symbol = "ZVZZT";
    public const string FeedPassword = "SECRET";

    /// <summary>A server that has listed <see cref="Symbol"/> at $10.00, with its clock at a time of day.</summary>
    public static async Task<TestServer> StartAsync(IServerExtension gateway, string time = "10:00", Func<ServerOptions, ServerOptions>? configure = null)
    {
        var server = await RestartAsync(gateway, configure);
        await server.SubmitAsync(Command.List(default, Symbol, 10m));
        await server.AdvanceToAsync(time);
        return server;
    }

    public static Task<TestServer> RestartAsync(IServerExtension gateway, Func<ServerOptions, ServerOptions>? configure = null) =>
        TestServer.StartAsync(options => (configure?.Invoke(options) ?? options) is var chosen ? chosen with { Extensions = [.. chosen.Extensions, gateway] } : options);

    public static ServerOptions WithTime(this ServerOptions options, TimeProvider time) => options with { Sequencer = options.Sequencer with { Time = time } };

    public static ServerOptions WithFeedAccount(this ServerOptions options) =>
        options with { Accounts = new([new(new("reader", "reader", Role.None), Credentials.Hash("token"), Credentials.Hash(FeedPassword))]) };

    public static IPEndPoint Address(this TestServer server, string name) =>
        IPEndPoint.Parse(server.Server.ReadyLine.Split(' ').Single(word => word.StartsWith($"{name}=", StringComparison.Ordinal))[(name.Length + 1)..]);

    public static async Task SubmitAsync(this TestServer server, params Command[] commands) =>
        Assert.All(await server.Server.Sequencer.SubmitAsync(Array.ConvertAll(commands, command => new Request(command))), answer => Assert.False(answer.Event is CommandRejected, $"{answer.Event}"));

    public static Command Order(string id, Side side, long shares, decimal? price, OrderType type = OrderType.Limit) =>
        Command.New(default, Symbol, id, side, type, shares, price is { } limit ? limit : null) with { Member = "OTHER" };

    public static Command Desk(CommandAction action) => new() { Action = action, Symbol = Symbol };

    public static Command Bust(int tradeId) => Desk(CommandAction.Bust) with { Id = $"{tradeId}" };

    public static Task<string[]> OpenOrdersAsync(this TestServer server) =>
        server.Server.Sequencer.QueryAsync(state => state.Exchange.OpenOrders(Symbol).Select(order => $"{order.Id}").ToArray());

    /// <summary>Waits for a line of the log, and meanwhile lets a fake clock run.</summary>
    public static Task LogsAsync(this TestServer server, string text, FakeTimeProvider? time = null) =>
        UntilAsync(() => Task.FromResult(server.Log.Contains(text, StringComparison.Ordinal)), time, () => $"The log lacks '{text}':\n{server.Log}");

    public static async Task UntilAsync(Func<Task<bool>> holds, FakeTimeProvider? time = null, Func<string>? failure = null)
    {
        for (var deadline = DateTime.UtcNow + TestServer.Patience; !await holds(); await Task.Delay(5))
        {
            Assert.True(DateTime.UtcNow < deadline, failure?.Invoke() ?? "The condition never held.");
            time?.Advance(TimeSpan.FromSeconds(1));
        }
    }

    /// <summary>Awaits something that takes a fake clock to happen.</summary>
    public static async Task<T> WhileRunsAsync<T>(this FakeTimeProvider time, Task<T> work)
    {
        await UntilAsync(() => Task.FromResult(work.IsCompleted), time);
        return await work;
    }

    /// <summary>A journal as a crash would leave it: a copy that is made while its server runs.</summary>
    public static string CrashImage(this ScratchFolder folder, string data)
    {
        var image = Directory.CreateDirectory(folder.PathOf(Path.GetRandomFileName())).FullName;
        foreach (var file in new DirectoryInfo(data).GetFiles().Where(file => file.Length > 0))
        {
            using var from = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var to = File.Create(Path.Combine(image, file.Name));
            from.CopyTo(to);
        }

        return image;
    }
}
