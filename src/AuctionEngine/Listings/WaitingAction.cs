namespace AuctionEngine.Listings;

/// <summary>A corporate action that waits for the day to roll over (rule 16.1).</summary>
/// <param name="What">Which action.</param>
/// <param name="Ratio">A split's ratio.</param>
/// <param name="Amount">A dividend's amount.</param>
internal sealed record WaitingAction(CorporateActionKind What, SplitRatio? Ratio = null, Price? Amount = null);
