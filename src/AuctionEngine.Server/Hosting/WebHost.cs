using AuctionEngine.Server.Access;
using AuctionEngine.Server.Services;
using AuctionEngine.Server.WebConsole;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace AuctionEngine.Server.Hosting;

/// <summary>Puts Kestrel together: gRPC on one port, and JSON, the console, metrics and health on the next.</summary>
internal static class WebHost
{
    private static readonly TimeSpan PingInterval = TimeSpan.FromSeconds(30);

    public static WebApplication Build(ExchangeServer server, Ports ports, Streams streams)
    {
        var (options, sequencer) = (server.Options, server.Sequencer);

        // The empty builder reads no appsettings.json and no environment, so nothing in the user's folder can open another port.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory, EnvironmentName = Environments.Production });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, options, ports));
        builder.WebHost.UseSockets(sockets => sockets.CreateBoundListenSocket = ports.SocketOf);

        var services = builder.Services;

        // The sockets' options must come from the services, which add Kestrel's pool of buffers to them.
        services.Replace(ServiceDescriptor.Singleton<IConnectionListenerFactory>(provider =>
        {
            var socketOptions = provider.GetRequiredService<IOptions<SocketTransportOptions>>();
            var sockets = new SocketTransportFactory(socketOptions, server.Loggers);
            return new LimitedTransport(sockets, server.Connections, ports);
        }));
        var intake = new CommandIntake(
            sequencer, options.Sequencer.Partition, options.Limits, server.Accounts, server.Limiter, streams,
            server.Faults);
        services.AddSingleton<ILoggerFactory>(server.Loggers).AddSingleton<IHostLifetime>(new OwnedLifetime()).AddRoutingCore();
        var gate = new Gate(server.Accounts, options.Limits, server.Limiter, server.Memory);
        services.AddSingleton(gate)
            .AddSingleton(new FeedService(sequencer, options, intake, streams))
            .AddSingleton(new OrderEntryService(sequencer, intake, streams))
            .AddSingleton(new ScriptService(sequencer, intake, gate, server.Faults))
            .AddSingleton(new DeskService(sequencer, intake))
            .AddSingleton(new MarketDataService(sequencer, intake, streams, server.Routes))
            .AddSingleton(new SimulationService(sequencer, options.Sequencer, server.Faults))
            .AddSingleton(new BreakableStreams(server.Faults));
        services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = Limits.MessageBytes;
            grpc.Interceptors.Add<Gate>();
            if (sequencer.IsManual)
            {
                grpc.Interceptors.Add<BreakableStreams>();
            }
        }).AddJsonTranscoding();
        services.AddGrpcReflection();
        services.AddHealth(sequencer, server.Recovered);
        services.AddOpenTelemetry().WithMetrics(server.Metrics.Export);

        var app = builder.Build();
        app.Use(LimitedTransport.KeepPlaceAsync);
        app.Use((context, next) => server.Recovered.IsCompletedSuccessfully || Health.IsMonitoring(context.Request)
            ? next(context)
            : AfterRecoveryAsync(server.Recovered, context, next));
        app.UseRouting();
        app.Use(new HttpGuard(options.AllowedOrigins).InvokeAsync);
        app.MapGrpcService<FeedService>();
        app.MapGrpcService<OrderEntryService>();
        app.MapGrpcService<DeskService>();
        app.MapGrpcService<ScriptService>();
        app.MapGrpcService<MarketDataService>();
        app.MapGrpcService<SimulationService>();
        app.MapGrpcReflectionService();
        app.MapConsole();
        app.MapOpenApi(options.Sequencer.Version);
        app.MapHealth();
        app.MapPrometheusScrapingEndpoint();
        return app;
    }

    private static async Task AfterRecoveryAsync(Task recovered, HttpContext context, RequestDelegate next)
    {
        await recovered.WaitAsync(context.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (recovered.IsCompletedSuccessfully)
        {
            await next(context);
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }
    }

    private static void Configure(KestrelServerOptions kestrel, ServerOptions options, Ports ports)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = Limits.MessageBytes;

        // Kestrel's own guard would close the whole connection; a write's deadline ends only the stream that is not read.
        kestrel.Limits.MinResponseDataRate = null;

        // Past this a client waits in silence, so it is above the limit that gives an answer.
        kestrel.Limits.Http2.MaxStreamsPerConnection = options.Limits.Streams + Limits.Items;
        kestrel.Limits.Http2.KeepAlivePingDelay = PingInterval;
        kestrel.Limits.Http2.KeepAlivePingTimeout = PingInterval;

        // Without TLS nothing negotiates the protocol, which is why gRPC has a port of its own.
        kestrel.Listen(ports.Grpc, listen => Secure(listen, HttpProtocols.Http2));
        kestrel.Listen(ports.Console, listen => Secure(listen, options.Certificate is null ? HttpProtocols.Http1 : HttpProtocols.Http1AndHttp2));

        void Secure(ListenOptions listen, HttpProtocols protocols)
        {
            listen.Protocols = protocols;
            listen.Use(next => LimitedTransport.HoldPlace(next, options.Sequencer.Time));
            if (options.Certificate is not null)
            {
                listen.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = options.Certificate, ServerCertificateChain = options.CertificateChain });
            }
        }
    }

    /// <summary>Leaves signals to whoever started the server.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
