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

    /// <summary>The slots of orders that an auction has filled, until they are freed together.</summary>
    public int[] Filled { get; } = new int[512];

    /// <summary>Shares on their way into one of the <see cref="Curves"/>.</summary>
    public ShareCurve Part { get; } = new();

    /// <summary>One class of an auction book's shares, before any floor is applied.</summary>
    public ShareCurve Interest { get; } = new();

    public List<int> Slots { get; } = [];
}
