using System.Net;
using AuctionEngine.Server.Access;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;

namespace AuctionEngine.Server.Hosting;

/// <summary>Kestrel's sockets, within the <see cref="ConnectionLimiter"/>.</summary>
/// <remarks>
/// Kestrel's own limit is applied after the accept, on another thread, so a burst can use up the descriptors first.
/// </remarks>
internal sealed class LimitedTransport(IConnectionListenerFactory sockets, ConnectionLimiter limiter, Ports ports)
    : IConnectionListenerFactory
{
    /// <summary>Holds a connection's place while it is served, and closes it if it makes no request in time.</summary>
    public static ConnectionDelegate HoldPlace(ConnectionDelegate next, TimeProvider clock) => async connection =>
    {
        using var place = connection.Features.Get<ConnectionLimiter.Place>()!;
        await using var deadline = clock.CreateTimer(
            _ => CloseIfSilent(place), null, Limits.FirstWordTime, Timeout.InfiniteTimeSpan);
        await next(connection);
    };

    /// <summary>Notes that a request's connection has spoken.</summary>
    public static Task KeepPlaceAsync(HttpContext context, RequestDelegate next)
    {
        context.Features.Get<ConnectionLimiter.Place>()!.Keep();
        return next(context);
    }

    public async ValueTask<IConnectionListener> BindAsync(
        EndPoint endpoint, CancellationToken cancellationToken = default) =>
        new Listener(
            await sockets.BindAsync(endpoint, cancellationToken),
            limiter,
            endpoint.Equals(ports.Grpc) ? "grpc" : "console");

    private static void CloseIfSilent(ConnectionLimiter.Place place)
    {
        if (place.IsSilent)
        {
            place.Close();
        }
    }

    private sealed class Listener(IConnectionListener sockets, ConnectionLimiter limiter, string port)
        : IConnectionListener
    {
        public EndPoint EndPoint => sockets.EndPoint;

        public async ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default)
        {
            while (await sockets.AcceptAsync(cancellationToken) is { } connection)
            {
                if (limiter.Admit(port, connection.Abort) is { } place)
                {
                    connection.Features.Set(place);
                    return connection;
                }

                connection.Abort();
                await connection.DisposeAsync();
            }

            return null;
        }

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) =>
            sockets.UnbindAsync(cancellationToken);

        public ValueTask DisposeAsync() => sockets.DisposeAsync();
    }
}
