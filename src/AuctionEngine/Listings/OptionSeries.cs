using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>What an options order has beyond an <see cref="Order"/>.</summary>
internal struct OptionOrder
{
    public Price? ImprovePrice;
    public Capacity? Capacity;

    /// <summary>The market maker that it is directed to, which counts only until it has rested.</summary>
    public string? DirectedTo;

    public MarketTime RestedAt;

    /// <summary>Whether it was at the NBB or NBO when it came to rest.</summary>
    public bool RestedAtBest;

    public readonly bool HasRested => RestedAt != default;
}

/// <summary>
/// What an option series has beyond a stock (BATS Rules 21.1 and 22.12). Stocks pay one null check for it.
/// </summary>
internal sealed class OptionSeries(ListingTraits traits)
{
    private const long Threshold = 3_0000;

    // Each market maker's own orders by side and price, so that a Directed Order never looks at anyone else's.
    // Stale slots are dropped when met.
    private readonly Dictionary<(int Member, Rank Rank), List<(int Slot, uint Stamp)>> improving = [];
    private OptionOrder[] orders = [];

    public ListingTraits Traits { get; } = traits;

    /// <summary>The minimum price variation.</summary>
    public PriceGrid Grid { get; } = traits.HasFlag(ListingTraits.Penny)
        ? new(Threshold, 100, 500)
        : new(Threshold, 500, 1000);

    public ref OptionOrder this[int slot]
    {
        get
        {
            if (slot >= orders.Length)
            {
                Array.Resize(ref orders, 2 * (slot + 4));
            }

            return ref orders[slot];
        }
    }

    public static OptionSeries? For(ListingTraits traits) =>
        traits.HasFlag(ListingTraits.Option) ? new(traits & (ListingTraits.Option | ListingTraits.Penny)) : null;

    public void Entered(int slot, in Command command) =>
        this[slot] = new()
        {
            ImprovePrice = command.ImprovePrice,
            Capacity = command.Capacity,
            DirectedTo = string.IsNullOrEmpty(command.DirectedTo) ? null : command.DirectedTo,
        };

    public void Rested(Listing listing, int slot)
    {
        ref var order = ref listing.Orders[slot];
        ref var details = ref this[slot];
        details.RestedAt = listing.Context.Now;
        details.RestedAtBest = listing.DisplayRank(order) == listing.NationalBest(order.IsBuy);
        Index(listing, slot);
    }

    /// <summary>Notes a resting order, if Directed Orders may want it.</summary>
    public void Index(Listing listing, int slot)
    {
        ref var order = ref listing.Orders[slot];
        if (order.Type != OrderType.Mmpi || order.Book != BookKind.Continuous)
        {
            return;
        }

        var slots = improving.GetValueOrDefault((order.Member, order.Ranked))
            ?? (improving[(order.Member, order.Ranked)] = []);
        if (slots.Count == slots.Capacity)
        {
            Prune(listing, slots);
            slots.EnsureCapacity(2 * slots.Count);
        }

        slots.Add((slot, order.Stamp));
    }

    /// <summary>A market maker's resting <c>mmpi</c> orders at one price, oldest first.</summary>
    public IEnumerable<int> ImprovingAt(Listing listing, int member, Rank rank) =>
        improving.TryGetValue((member, rank), out var slots) ? Prune(listing, slots).Select(entry => entry.Slot) : [];

    /// <summary>Says so if a resting order is a Price Improving Order, whose limit is between two steps.</summary>
    public RepriceReason? Improvement(in Order order) =>
        Grid.Contains(order.Ranked.Price) ? null : RepriceReason.PriceImproving;

    /// <summary>
    /// Whether an arriving order may trade with a resting one, which its own member's must first have been exposed
    /// for.
    /// </summary>
    public bool IsExposed(Listing listing, int slot, int restingSlot) =>
        listing.Orders[slot].Member != listing.Orders[restingSlot].Member
        || this[slot].Capacity is not { } capacity
        || this[restingSlot].Capacity is not { } other
        || capacity == other
        || listing.Context.Now >= this[restingSlot].RestedAt + listing.Context.Rules.ExposureTime;

    /// <summary>Forgets the orders, all of which are gone or about to be noted again.</summary>
    public void ClearIndex() => improving.Clear();

    private static List<(int Slot, uint Stamp)> Prune(Listing listing, List<(int Slot, uint Stamp)> slots)
    {
        slots.RemoveAll(entry => listing.Orders[entry.Slot] is not { Open: > 0 } order || order.Stamp != entry.Stamp);
        return slots;
    }
}
