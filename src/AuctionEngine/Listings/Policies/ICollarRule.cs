namespace AuctionEngine.Listings;

/// <summary>The prices at which an Opening or Closing Auction may execute (rule 3.5).</summary>
internal interface ICollarRule
{
    PriceRange Around(PriceRange reference);
}
