using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Extensions;
using Microsoft.OpenApi.Models;
using Swashbuckle.AspNetCore.Swagger;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace AuctionEngine.Server.Hosting;

/// <summary>Serves an OpenAPI description of the JSON routes, made from the protos and their comments.</summary>
internal static class OpenApiDescription
{
    private const string Name = "v1";
    private const string TokenScheme = "token";

    public static void MapOpenApi(this IEndpointRouteBuilder routes, string version)
    {
        // The generator is loaded only if someone asks, so that it does not slow every start.
        var json = new Lazy<string>(() => Write(routes.ServiceProvider, version));
        routes.MapGet(
            "/openapi.json",
            context => Results.Text(json.Value, "application/json; charset=utf-8").ExecuteAsync(context));
    }

    private static string Write(IServiceProvider server, string version)
    {
        using var generator = new ServiceCollection()
            .AddLogging()
            .AddGrpcSwagger()
            .AddSwaggerGen(options => Configure(options, version))
            .AddSingleton(server.GetRequiredService<IWebHostEnvironment>())
            .AddSingleton(server.GetRequiredService<EndpointDataSource>())
            .BuildServiceProvider();
        return generator.GetRequiredService<ISwaggerProvider>()
            .GetSwagger(Name)
            .SerializeAsJson(OpenApiSpecVersion.OpenApi3_0);
    }

    private static void Configure(SwaggerGenOptions options, string version)
    {
        options.SwaggerDoc(Name, new()
        {
            Title = "AuctionEngine",
            Version = version,
            Description = "A stream comes as one JSON object a line. A request may also give an enum by its short word, such as \"buy\".",
        });
        options.CustomOperationIds(route => route.ActionDescriptor.EndpointMetadata.OfType<GrpcJsonTranscodingMetadata>()
            .Select(grpc => $"{grpc.MethodDescriptor.Service.Name}_{grpc.MethodDescriptor.Name}")
            .FirstOrDefault());

        // The protos' comments come through the documentation of the classes that are made from them.
        var comments = Path.Combine(AppContext.BaseDirectory, $"{typeof(V1.Answer).Assembly.GetName().Name}.xml");
        options.IncludeXmlComments(comments);
        options.IncludeGrpcXmlComments(comments, includeControllerXmlComments: true);

        options.AddSecurityDefinition(TokenScheme, new()
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "An account's token. AuctionFeed needs none, and nor does a server with no accounts.",
        });
        var token = new OpenApiSecurityScheme
        {
            Reference = new() { Type = ReferenceType.SecurityScheme, Id = TokenScheme },
        };
        options.AddSecurityRequirement(new() { [token] = [] });
        options.AddSecurityRequirement([]);
    }
}
