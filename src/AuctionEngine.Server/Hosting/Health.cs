using AuctionEngine.Server.Sequencing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace AuctionEngine.Server.Hosting;

/// <summary>
/// Health checks. The server and its feed are healthy while the journal has not failed;
/// the services that take commands, only while commands are being stored.
/// </summary>
internal static class Health
{
    private const string Running = "running";
    private const string Writing = "writing";

    private static readonly PathString[] Monitoring = ["/health", "/metrics", "/grpc.health.v1.Health"];

    /// <summary>Whether a request is one that is answered even while the journal is being replayed.</summary>
    public static bool IsMonitoring(HttpRequest request) =>
        Array.Exists(Monitoring, path => request.Path.StartsWithSegments(path));

    public static void AddHealth(this IServiceCollection services, Sequencer sequencer, Task recovered)
    {
        services.Configure<HealthCheckPublisherOptions>(options =>
        {
            options.Delay = TimeSpan.Zero;
            options.Period = TimeSpan.FromSeconds(1);
        });
        services
            .AddGrpcHealthChecks(options =>
            {
                options.Services.Clear();
                foreach (var service in (string[])["", V1.AuctionFeed.Descriptor.FullName])
                {
                    options.Services.Map(service, check => check.Name == Running);
                }

                foreach (var service in new[] { V1.OrderEntry.Descriptor, V1.ListingDesk.Descriptor, V1.MarketData.Descriptor, V1.Simulation.Descriptor })
                {
                    options.Services.Map(service.FullName, check => check.Name == Writing);
                }
            })
            .AddCheck(Running, () => new(RunningStatus(sequencer, recovered)))
            .AddCheck(
                Writing,
                () => new(
                    recovered.IsCompleted && sequencer.IsWriting ? HealthStatus.Healthy : HealthStatus.Unhealthy));
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapGrpcHealthChecksService();
        app.MapHealthChecks("/health", new() { Predicate = check => check.Name == Running });
        app.MapHealthChecks("/health/writer", new() { Predicate = check => check.Name == Writing });
    }

    /// <summary>A server that is degraded still answers 200, since a restart would not help it.</summary>
    private static HealthStatus RunningStatus(Sequencer sequencer, Task recovered)
    {
        if (sequencer.Role == SequencerRole.Stopped)
        {
            return HealthStatus.Unhealthy;
        }

        return !recovered.IsCompleted || sequencer.IsStuck || sequencer.IsCutOff
            ? HealthStatus.Degraded
            : HealthStatus.Healthy;
    }
}
