using System.Net;
using AuctionEngine.Protocols.Fix;

namespace AuctionEngine.Server.Gateways;

/// <summary>The market that routed orders go to, and how we log on to it.</summary>
internal sealed record RouteTarget(DnsEndPoint Address, FixIdentity Identity)
{
    public string? Password { get; init; }

    public bool UsesTls { get; init; }

    public override string ToString() => Address.Host.Contains(':', StringComparison.Ordinal) ? $"[{Address.Host}]:{Address.Port}" : $"{Address.Host}:{Address.Port}";
}
