using AuctionEngine.Server.Hosting;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace AuctionEngine.Server.Gateways;

/// <summary>What every gateway has: an observer of the exchange, and ports and loops that end with it.</summary>
internal abstract class Gateway : IServerExtension
{
    private readonly Stack<IAsyncDisposable> parts = [];

    protected ILogger Logger { get; private set; } = NullLogger.Instance;

    protected ExchangeServer Server { get; private set; } = null!;

    IEnumerable<ExchangeObserver> IServerExtension.Prepare(ServerOptions options, ILoggerFactory loggers)
    {
        Logger = GatewayLog.Create(loggers);
        return [Prepare(options)];
    }

    Task<IEnumerable<string>> IServerExtension.StartAsync(ExchangeServer server)
    {
        Server = server;
        return Task.FromResult<IEnumerable<string>>(Start());
    }

    public async ValueTask DisposeAsync()
    {
        while (parts.TryPop(out var part))
        {
            await part.DisposeAsync();
        }
    }

    /// <summary>Takes its ports, so that one in use changes nothing in the journal.</summary>
    protected abstract ExchangeObserver Prepare(ServerOptions options);

    /// <returns>Its words for the <c>ready</c> line.</returns>
    protected abstract string[] Start();

    /// <summary>Has something disposed of with the gateway, the last first.</summary>
    protected T Own<T>(T part)
        where T : IAsyncDisposable
    {
        parts.Push(part);
        return part;
    }

    protected GatewayPort Listen(string name, int port, ServerOptions options) => Own(new GatewayPort(name, port, options, Logger));

    /// <summary>Runs a loop until the gateway is disposed of.</summary>
    protected void Run(Func<CancellationToken, Task> loop) => Own(new BackgroundLoop(loop, Logger));
}
