using AuctionEngine.Server.Sequencing;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace AuctionEngine.Server.Hosting;

/// <summary>Health checks. The server and its feed are healthy while the journal has not failed; the services that take commands, only while it can be written.</summary>
internal static class Health
{
    private const string Running = "running";
    private const string Writing = "writing";

    public static void AddHealth(this IServiceCollection services, Sequencer sequencer)
    {
        services.Configure<HealthCheckPublisherOptions>(options => (options.Delay, options.Period) = (TimeSpan.Zero, TimeSpan.FromSeconds(1)));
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
            .AddCheck(Running, () => Result(sequencer.Role != SequencerRole.Stopped))
            .AddCheck(Writing, () => Result(sequencer.Role == SequencerRole.Writer));

        HealthCheckResult Result(bool healthy) => healthy && !sequencer.Completion.IsCompleted ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy();
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapGrpcHealthChecksService();
        app.MapHealthChecks("/health", new() { Predicate = check => check.Name == Running });
        app.MapHealthChecks("/health/writer", new() { Predicate = check => check.Name == Writing });
    }
}
