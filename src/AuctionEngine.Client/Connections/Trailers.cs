namespace AuctionEngine.Client;

/// <summary>What a server adds to an error for a program to read.</summary>
internal static class Trailers
{
    /// <summary>Marks an OUT_OF_RANGE for a number that the server has not reached, and gives the last that it has.</summary>
    public const string Ahead = "auction-last-seq";
}
