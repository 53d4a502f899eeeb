namespace AuctionEngine.Server.Gateways;

/// <summary>A stretch of time in which the server keeps one role.</summary>
internal sealed class Term(bool isWriter)
{
    public bool IsWriter => isWriter;

    public Signal Ended { get; } = new();
}
