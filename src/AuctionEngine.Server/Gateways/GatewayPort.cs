using System.Collections.Concurrent;
using System.Net.Sockets;
using AuctionEngine.Server.Hosting;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Gateways;

/// <summary>A TCP port of a gateway. Whatever goes wrong with a connection ends that one, with a line in the log.</summary>
internal sealed class GatewayPort : IAsyncDisposable
{
    private static readonly TimeSpan GoodbyeTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentDictionary<Connection, Task> connections = [];
    private readonly string name;
    private readonly Socket socket;
    private readonly ILogger logger;
    private BackgroundLoop? accepting;

    /// <summary>Takes the port that the flag <c>--NAME-port</c> gave. One that cannot be had is an <see cref="IOException"/>.</summary>
    public GatewayPort(string name, int port, ServerOptions options, ILogger logger) =>
        (this.name, socket, this.logger) = (name, Ports.Listen(options.Host, port, $"--{name}-port"), logger);

    /// <summary>Starts to serve, and gives the port's word for the <c>ready</c> line.</summary>
    public string Start(ExchangeServer server, Func<Connection, Task> serve)
    {
        accepting = new(stopping => AcceptAsync(server, serve, stopping), logger);
        return $"{name}={socket.LocalEndPoint}";
    }

    public async ValueTask DisposeAsync()
    {
        await (accepting?.DisposeAsync() ?? ValueTask.CompletedTask);
        socket.Dispose();
        var ended = Task.WhenAll(connections.Values);
        await ended.WaitAsync(GoodbyeTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        connections.Keys.ToList().ForEach(connection => connection.Dispose());
        await ended;
    }

    private static void Displace(Connection connection)
    {
        connection.End("it had not logged in, and its place was needed");
        connection.Dispose();
    }

    private async Task AcceptAsync(ExchangeServer server, Func<Connection, Task> serve, CancellationToken stopping)
    {
        while (true)
        {
            Socket? accepted = null;
            try
            {
                var connection = new Connection(accepted = await socket.AcceptAsync(stopping), server.Options, stopping);
                connection.Place = server.Connections.Admit(name, () => Displace(connection));
                if (connection.Place is null)
                {
                    connection.Dispose();
                    continue;
                }

                var serving = new Task<Task>(() => ServeAsync(server, connection, serve));
                connections[connection] = serving.Unwrap();
                serving.Start(TaskScheduler.Default);
            }
            catch (Exception problem) when (problem is SocketException or IOException or OutOfMemoryException)
            {
                // A client that has gone already, or no file descriptors or memory left for now.
                accepted?.Dispose();
                GatewayLog.Problem(logger, name, $"cannot accept a connection: {problem.Message}");
                await Task.Delay(AcceptRetry, stopping);
            }
        }
    }

    private async Task ServeAsync(ExchangeServer server, Connection connection, Func<Connection, Task> serve)
    {
        var address = $"address {connection.Peer.Address}";
        var admitted = server.Limiter.TryOpenStream(address);
        try
        {
            await (admitted ? serve(connection) : throw new DisconnectException($"an address may have {server.Options.Limits.Streams} streams open at once"));
        }
        catch (Exception problem)
        {
            GatewayLog.Closed(
                logger,
                name,
                connection.Peer,
                connection.EndReason is { } reason ? new DisconnectException(reason) : problem);
        }
        finally
        {
            if (admitted)
            {
                server.Limiter.CloseStream(address);
            }

            connection.Dispose();
            connections.TryRemove(connection, out _);
        }
    }
}
