using System.Text.Json.Nodes;
using AuctionEngine.Server.Access;
using Google.Api;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace AuctionEngine.Server.Hosting;

/// <summary>Refuses requests from other sites, and JSON requests with a route or a field that is unknown or malformed.</summary>
/// <param name="allowedOrigins">The other sites whose pages may read the public feed, and nothing more.</param>
internal sealed class HttpGuard(IReadOnlyList<string> allowedOrigins)
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>();
        var isInvited = IsInvited(context.Request, method);
        if (isInvited)
        {
            // No preflight is ever answered, so the page can send no token.
            context.Response.Headers.AccessControlAllowOrigin = context.Request.Headers.Origin;
            context.Response.Headers.Vary = "Origin";
        }

        if (SameSite.Refusal(context.Request, isInvited) is { } refusal)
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

    private bool IsInvited(HttpRequest request, GrpcJsonTranscodingMetadata? method) =>
        method?.MethodDescriptor.Service == V1.AuctionFeed.Descriptor
        && HttpMethods.IsGet(request.Method)
        && allowedOrigins.Contains(request.Headers.Origin.ToString());

    private static string NoRoute(HttpContext context)
    {
        var routes = context.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints.Select(endpoint => endpoint.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>()?.HttpRule)
            .OfType<HttpRule>().Select(rule => rule.HasGet ? $"GET {rule.Get}" : $"POST {rule.Post}").ToList();
        var path = JsonRequest.Shown(context.Request.Path);
        var asked = $"{context.Request.Method} {path}";
        return $"{asked} is not a route.{(routes.Find(route => route.EndsWith($" {path}", StringComparison.Ordinal)) is { } other ? $" Use {other}." : Spelling.Hint(asked, routes))}";
    }

    private static async Task<bool> IsWellFormedAsync(HttpContext context, MessageDescriptor type)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        try
        {
            await JsonRequest.NormalizeAsync(context.Request, type);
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

    /// <summary>Answers in the form that transcoding gives every other error.</summary>
    private static Task RefuseAsync(HttpContext context, int httpStatus, Status status)
    {
        context.Response.StatusCode = httpStatus;
        context.Response.ContentType = "application/json; charset=utf-8";
        return context.Response.WriteAsync(new JsonObject { ["code"] = (int)status.StatusCode, ["message"] = status.Detail, ["details"] = new JsonArray() }.ToJsonString());
    }
}
