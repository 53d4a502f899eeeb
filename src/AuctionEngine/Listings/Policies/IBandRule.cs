namespace AuctionEngine.Listings;

/// <summary>How far a stock's price bands lie from their reference (rule 12.1).</summary>
internal interface IBandRule
{
    /// <param name="reference">The band reference.</param>
    /// <param name="previousClose">Chooses the margin.</param>
    /// <param name="isTier1">Whether the stock was listed in the first tier.</param>
    /// <param name="isNearClose">Whether the time has come at which margins widen.</param>
    PriceRange Around(Price reference, Price previousClose, bool isTier1, bool isNearClose);
}
