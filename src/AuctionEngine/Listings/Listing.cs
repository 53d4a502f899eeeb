using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Pricing;

namespace AuctionEngine.Listings;

/// <summary>
/// Everything that the exchange knows about one symbol. The rules that change it are in the folders named after
/// them.
/// </summary>
internal sealed class Listing
{
    public Listing(ExchangeContext context, string symbol, int index, OptionSeries? option)
    {
        Context = context;
        Symbol = symbol;
        Index = index;
        Option = option;
        Bids = new(Orders);
        Offers = new(Orders);
        ByMember = new(this);
        Session = new(context.Today, option is not null, context.Now, context.Policies.Feed);
    }

    public ExchangeContext Context { get; }

    public string Symbol { get; }

    /// <summary>Its place in listing order.</summary>
    public int Index { get; }

    /// <summary>What only an option series has.</summary>
    public OptionSeries? Option { get; }

    public OrderPool Orders { get; } = new();

    public IdIndex Ids { get; set; } = new();

    public OrdersByMember ByMember { get; }

    /// <summary>The last <see cref="OrderAccepted.Number"/> of the day.</summary>
    public uint LastNumber { get; set; }

    public BookSide Bids { get; }

    public BookSide Offers { get; }

    public AuctionBook OpeningBook { get; } = new();

    public AuctionBook ClosingBook { get; } = new();

    public AuctionBook HaltBook { get; } = new();

    /// <summary>The away quote's sides, each as its own side ranks it, or <see cref="Rank.None"/>.</summary>
    public Rank AwayBid { get; set; } = Rank.None;

    /// <inheritdoc cref="AwayBid"/>
    public Rank AwayOffer { get; set; } = Rank.None;

    public Session Session { get; set; }

    /// <summary>The halt that the symbol is in, which may have reached its Quote-Only Period.</summary>
    public Halt? Halt { get; set; }

    /// <summary>Its price bands, while it has some.</summary>
    public BandState? Bands { get; set; }

    public bool IsTier1 { get; init; }

    /// <summary>Those of its listing's flags that never change.</summary>
    public ListingTraits Traits => Option?.Traits ?? (IsTier1 ? ListingTraits.Tier1 : ListingTraits.None);

    /// <summary>The corporate actions that wait for the roll, in the order given, if any do.</summary>
    public List<WaitingAction>? WaitingActions { get; set; }

    /// <summary>Whether its delisting has taken effect, so that the exchange is to forget it.</summary>
    public bool IsDelisted { get; set; }

    public Sales Sales { get; } = new();

    public ShortSaleState ShortSale { get; } = new();

    public UnprotectedShorts UnprotectedShorts { get; } = new();

    /// <summary>The last update, until a command or a timer changes what went into it.</summary>
    public UpdateMemo LastUpdate { get; } = new();

    /// <summary>When its next timer is due.</summary>
    public MarketTime Due { get; set; }

    /// <summary>
    /// Whether an order, a quote or a trade has moved a timer since <see cref="Due"/> was worked out.
    /// </summary>
    public bool HasMovedTimer { get; set; }

    /// <summary>Whether some <see cref="EarlyUpdates"/> have no timer, and wait for the symbol to change.</summary>
    public bool HasIdleUpdates { get; set; }

    /// <summary>Whether its Quote-Only Period waits for the close, in place of its Halt Auction (rule 13.4).</summary>
    public bool WaitsForClose =>
        Halt is { Period.End: not null } halt
        && Session is { Phase: <= Phase.ClosingLocked, CloseSuspended: false }
        && Session.TimeOf(AuctionKind.Close) - Context.Policies.Reopening(halt.Auction).CloseWindow <= Context.Now;

    public TradingStatus Status => Halt?.Status ?? Session.Status;

    public bool AwaitsIpo => Halt is { Auction: AuctionKind.Ipo };

    /// <summary>The prices at which an order can be displayed.</summary>
    public PriceGrid Grid => Option?.Grid ?? PriceGrid.Ticks;

    public BookSide Side(bool isBuy) => isBuy ? Bids : Offers;

    public Rank Away(bool isBuy) => isBuy ? AwayBid : AwayOffer;

    /// <summary>
    /// The away price that one side's orders could trade with, as they rank it, or <see cref="Rank.Market"/>.
    /// </summary>
    public Rank AwayFacing(bool isBuy) => Away(!isBuy).Opposite;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetAwayQuote(Price? bid, Price? ask)
    {
        AwayBid = Rank.OfQuote(bid, isBuy: true);
        AwayOffer = Rank.OfQuote(ask, isBuy: false);
    }

    /// <summary>The last sale (rule 1.7), and where it comes from.</summary>
    public (Price Price, ReferenceSource Source) LastSale() => Sales.LastSale(Sales.Mark(Context.Now), Context.Rules);

    public AuctionBook Book(BookKind book) => book switch
    {
        BookKind.Closing => ClosingBook,
        BookKind.Opening => OpeningBook,
        _ => HaltBook,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderId IdOf(in Order order) => Ids.Text(order.IdEntry, order.IdLength);

    public string MemberOf(in Order order) => Context.Members[order.Member];

    /// <summary>The slot of a member's open order, or <see cref="OrderPool.NoSlot"/>.</summary>
    public int FindOrder(string member, OrderId id) => FindOrder(id, IdKey.Of(id.Utf8, Context.Members.Find(member)));

    /// <inheritdoc cref="FindOrder(string, OrderId)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindOrder(OrderId id, IdKey key) => SlotOf(Ids.Find(id.Utf8, key));

    /// <summary>The slot of an id's order if that is open, or <see cref="OrderPool.NoSlot"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int entry)
    {
        if (entry == IdIndex.NoEntry)
        {
            return OrderPool.NoSlot;
        }

        var slot = Ids[entry].Slot;
        return slot != OrderPool.NoSlot && Orders[slot].IdEntry == entry && Orders[slot].Open > 0
            ? slot
            : OrderPool.NoSlot;
    }

    /// <summary>Every open order's slot, oldest first. The span is good until the next call.</summary>
    public ReadOnlySpan<int> InTimeOrder() => Context.TimeOrder.OfAll(Orders);
}
