namespace AuctionEngine.Listings;

/// <summary>A symbol's last update, which serves again while nothing has changed.</summary>
internal sealed class UpdateMemo
{
    public bool IsCurrent { get; set; }

    public AuctionUpdate Update { get; set; }
}
