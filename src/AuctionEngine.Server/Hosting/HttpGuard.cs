using System.Text.Json;
using System.Text.Json.Nodes;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using Google.Api;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace AuctionEngine.Server.Hosting;

/// <summary>Refuses requests from other sites, and JSON requests with a route or a field that is unknown or malformed.</summary>
/// <remarks>Transcoding skips an unknown field, which would make a market order of one with a misspelt <c>price</c>, and a real halt of a misspelt <c>dry_run</c>.</remarks>
internal static class HttpGuard
{
    private const int LongestNameShown = 64;

    public static async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>();
        if (SameSite.Refusal(context.Request) is { } refusal)
        {
            await RefuseAsync(context, StatusCodes.Status403Forbidden, new(StatusCode.PermissionDenied, refusal));
        }
        else if (method is null && context.Request.Path.StartsWithSegments("/v1"))
        {
            await RefuseAsync(context, StatusCodes.Status404NotFound, new(StatusCode.NotFound, NoRoute(context)));
        }
        else if (method is null || await IsWellFormedAsync(context, method.MethodDescriptor.InputType))
        {
            await next(context);
        }
    }

    private static string NoRoute(HttpContext context)
    {
        var routes = context.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints.Select(endpoint => endpoint.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>()?.HttpRule)
            .OfType<HttpRule>().Select(rule => rule.HasGet ? $"GET {rule.Get}" : $"POST {rule.Post}").ToList();
        var path = Shown(context.Request.Path);
        var asked = $"{context.Request.Method} {path}";
        return $"{asked} is not a route.{(routes.Find(route => route.EndsWith($" {path}", StringComparison.Ordinal)) is { } other ? $" Use {other}." : Spelling.Hint(asked, routes))}";
    }

    private static async Task<bool> IsWellFormedAsync(HttpContext context, MessageDescriptor type)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        try
        {
            var given = new HashSet<FieldDescriptor>();
            foreach (var (name, values) in request.Query)
            {
                var field = HttpMethods.IsGet(request.Method) ? Find(type, name) : throw Fields.Invalid(Shown(name), "it in the JSON body, and not in the URL");
                Check(type, given.Add(field) ? field : throw Fields.Invalid(field.Name, "it once"), field.IsRepeated || values.Count > 1 ? new JsonArray([.. values.Select(value => FromQuery(field, value))]) : FromQuery(field, values));
            }

            if (HttpMethods.IsPost(request.Method))
            {
                await CheckBodyAsync(request, type);
            }

            return true;
        }
        catch (RpcException invalid)
        {
            await RefuseAsync(context, StatusCodes.Status400BadRequest, invalid.Status);
        }
        catch (BadHttpRequestException bad) when (bad.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            await RefuseAsync(context, bad.StatusCode, new(StatusCode.ResourceExhausted, $"A request has at most {Limits.MessageBytes} bytes."));
        }

        return false;
    }

    private static async Task CheckBodyAsync(HttpRequest request, MessageDescriptor type)
    {
        if (request.ContentType is null && request.HttpContext.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: false })
        {
            // A request that has no fields to give needs no body.
            (request.ContentType, request.Body) = ("application/json", new MemoryStream("{}"u8.ToArray()));
        }

        if (!request.HasJsonContentType())
        {
            throw Fields.Invalid("Content-Type", "application/json");
        }

        request.EnableBuffering(Limits.MessageBytes + 1);
        try
        {
            var body = await JsonNode.ParseAsync(request.Body, documentOptions: new() { AllowDuplicateProperties = false }, cancellationToken: request.HttpContext.RequestAborted);
            var given = new HashSet<FieldDescriptor>();
            foreach (var (name, value) in body as JsonObject ?? throw new JsonException())
            {
                // A field has two names, such as dry_run and dryRun.
                Check(type, Find(type, name) is var field && given.Add(field) ? field : throw new JsonException(), value?.DeepClone());
            }
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw Fields.Invalid("body", "one JSON object, with each field once");
        }

        request.Body.Position = 0;
    }

    private static JsonValue? FromQuery(FieldDescriptor field, string? value) =>
        field.FieldType == FieldType.Bool && bool.TryParse(value, out var flag) ? JsonValue.Create(flag) : JsonValue.Create(value);

    private static FieldDescriptor Find(MessageDescriptor type, string name)
    {
        var fields = type.Fields.InDeclarationOrder();
        return fields.FirstOrDefault(field => field.Name == name || field.JsonName == name)
            ?? throw new RpcException(new Status(StatusCode.InvalidArgument, $"{Shown(name)}: {type.Name} has no such field.{Spelling.Hint(Shown(name), fields.Select(field => field.Name))}"));
    }

    private static void Check(MessageDescriptor type, FieldDescriptor field, JsonNode? value)
    {
        // Protobuf's parser takes these in quotes, but transcoding does not, and would not say which field it was.
        if (field.FieldType is FieldType.Double or FieldType.Int32 && value?.GetValueKind() == JsonValueKind.String)
        {
            throw Fields.Invalid(field.Name, "a number, with no quotes");
        }

        try
        {
            JsonParser.Default.Parse(new JsonObject { [field.Name] = value }.ToJsonString(), type);
        }
        catch (Exception exception) when (exception is InvalidProtocolBufferException or InvalidJsonException)
        {
            throw Fields.Invalid(field.Name, field.FieldType switch
            {
                FieldType.Enum => $"one of {string.Join(", ", field.EnumType.Values.Skip(1).Select(choice => choice.Name))}",
                FieldType.String => "text in quotes",
                FieldType.Bool => "true or false",
                FieldType.Double => "a number",
                FieldType.Message => "a time such as \"2012-03-23T15:55:00-04:00\"",
                _ => "a whole number",
            });
        }
    }

    private static string Shown(string name) => name.Length <= LongestNameShown ? name : "(a long name)";

    /// <summary>Answers in the form that transcoding gives every other error.</summary>
    private static Task RefuseAsync(HttpContext context, int httpStatus, Status status)
    {
        (context.Response.StatusCode, context.Response.ContentType) = (httpStatus, "application/json; charset=utf-8");
        return context.Response.WriteAsync(new JsonObject { ["code"] = (int)status.StatusCode, ["message"] = status.Detail, ["details"] = new JsonArray() }.ToJsonString());
    }
}
