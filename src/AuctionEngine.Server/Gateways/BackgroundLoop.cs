using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Gateways;

/// <summary>A loop that runs until it is disposed of.</summary>
internal sealed class BackgroundLoop : IAsyncDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly Task running;

    public BackgroundLoop(Func<CancellationToken, Task> loop, ILogger logger) => running = Task.Run(async () =>
    {
        try
        {
            await loop(stopping.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // That is how a loop ends.
        }
        catch (Exception failure)
        {
            GatewayLog.Failed(logger, failure);
        }
    });

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await running;
        stopping.Dispose();
    }
}
