using System.Net;
using System.Security.Authentication;
using AuctionEngine.Protocols.Fix;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Gateways;

/// <summary>What the gateways write in the server's log.</summary>
internal static partial class GatewayLog
{
    public static ILogger Create(ILoggerFactory loggers) => loggers.CreateLogger("AuctionEngine.Gateways");

    /// <summary>A peer that just goes is no cause for a warning, and only a fault of ours is an error.</summary>
    public static void Closed(ILogger logger, string gateway, EndPoint peer, Exception cause)
    {
        var (level, reason) = cause switch
        {
            OperationCanceledException or ObjectDisposedException => (LogLevel.Information, "the server is stopping"),
            IOException => (LogLevel.Information, cause.Message),
            DisconnectException or InvalidDataException or SequencerException or AuthenticationException => (LogLevel.Warning, cause.Message),
            OutOfMemoryException => (LogLevel.Error, "the server is out of memory"),
            _ => (LogLevel.Error, $"an unexpected {cause.GetType().Name}: {cause.Message}"),
        };
        reason = reason.TrimEnd('.');
        Closed(logger, level, gateway, peer, reason);
    }

    [LoggerMessage(LogLevel.Warning, "The {Gateway} gateway {Problem}.")]
    public static partial void Problem(ILogger logger, string gateway, string problem);

    [LoggerMessage(LogLevel.Information, "The FIX session {Session} is logged on, with {Peer}.")]
    public static partial void LoggedOn(ILogger logger, FixIdentity session, EndPoint peer);

    [LoggerMessage(LogLevel.Error, "A gateway has failed, and does nothing more until the server is restarted.")]
    public static partial void Failed(ILogger logger, Exception cause);

    [LoggerMessage("Closed the {Gateway} connection with {Peer}: {Reason}.")]
    private static partial void Closed(ILogger logger, LogLevel level, string gateway, EndPoint peer, string reason);
}
