using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace AuctionEngine.Server.WebConsole;

/// <summary>Serves the console's files from the assembly. They hold no data: the page asks the JSON API, with the roles of any other caller.</summary>
internal static class ConsoleFiles
{
    private const string Folder = "console/";

    /// <summary>Only the server's own files run, nothing is sent elsewhere, no text can become markup, and no other page can frame this one.</summary>
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html",
        [".js"] = "text/javascript",
        [".css"] = "text/css",
        [".svg"] = "image/svg+xml",
        [".txt"] = "text/plain",
    };

    public static void MapConsole(this IEndpointRouteBuilder routes)
    {
        foreach (var name in typeof(ConsoleFiles).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            var file = new Lazy<IResult>(() => Read(name));
            routes.MapMethods(name == $"{Folder}index.html" ? "/" : name.Replace('\\', '/'), [HttpMethods.Get, HttpMethods.Head], context => SendAsync(file.Value, context));
        }
    }

    private static IResult Read(string name)
    {
        using var resource = typeof(ConsoleFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(bytes))}\"");
        return Results.Bytes(bytes, $"{ContentTypes[Path.GetExtension(name)]}; charset=utf-8", entityTag: tag);
    }

    private static Task SendAsync(IResult file, HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // The browser asks each time, so that an upgraded server never runs an old page.
        headers.CacheControl = "no-cache";
        return file.ExecuteAsync(context);
    }
}
