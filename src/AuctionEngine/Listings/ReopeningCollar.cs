namespace AuctionEngine.Listings;

/// <summary>
/// A Halt Auction's collar (rule 13.1). Its ends are kept exact, so that each is rounded once however often it
/// widens.
/// </summary>
/// <param name="Low">The low end, in $0.0001.</param>
/// <param name="High">The high end, in $0.0001.</param>
/// <param name="Step">How far an end moves when it widens.</param>
internal sealed record ReopeningCollar(decimal Low, decimal High, decimal Step)
{
    public PriceRange Prices { get; } = new(PriceGrid.Ticks.Nearest(Low), PriceGrid.Ticks.Nearest(High));

    public ReopeningCollar Widened(bool down, bool up) => new(down ? Low - Step : Low, up ? High + Step : High, Step);
}
