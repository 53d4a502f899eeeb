using AuctionEngine.Books;

namespace AuctionEngine.Pricing;

/// <summary>
/// The room in which auctions are priced and allocated. All symbols share it, so that none allocates.
/// </summary>
internal sealed class AuctionWorkspace
{
    public Curves Curves { get; } = new();

    public Allocation Allocation { get; } = new();

    public TimeOrder TimeOrder { get; } = new();

    public OrderSieve Sieve { get; } = new();

    /// <summary>Shares on their way into one of the <see cref="Curves"/>.</summary>
    public ShareCurve Part { get; } = new();

    /// <summary>One class of an auction book's shares, before any floor is applied.</summary>
    public ShareCurve Interest { get; } = new();

    public List<int> Slots { get; } = [];
}
