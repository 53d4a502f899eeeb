using System.Net;
using Microsoft.AspNetCore.Http;

namespace AuctionEngine.Server.Access;

/// <summary>Keeps a page on another site from using a browser to reach the server, which may be open to anyone on this machine.</summary>
internal static class SameSite
{
    /// <summary>Why a request is refused, or null.</summary>
    /// <param name="request">The request.</param>
    /// <param name="isInvited">Whether the server was told to let this request's page make it.</param>
    public static string? Refusal(HttpRequest request, bool isInvited)
    {
        // A site can point its own name at 127.0.0.1, and is then its own origin. Under TLS the certificate stops that,
        // and no browser speaks HTTP/2 without TLS.
        if (!request.IsHttps && !HttpProtocol.IsHttp2(request.Protocol) && !IsLoopback(request.Host.Host))
        {
            return "The Host header must name this machine: localhost or a loopback address.";
        }

        var headers = request.Headers;
        var foreignOrigin = headers.Origin.Count > 0 && !string.Equals(headers.Origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase);

        // An image or a script sends no Origin. A link to the console's page is harmless.
        var isLinkToConsole = HttpMethods.IsGet(request.Method) && request.Path == "/" && headers["Sec-Fetch-Dest"] == "document";
        var foreignFetch = headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && !isLinkToConsole;
        return (foreignOrigin || foreignFetch) && !isInvited ? "A page on another site may not use this server." : null;
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
