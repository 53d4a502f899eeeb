using System.Runtime.CompilerServices;

namespace AuctionEngine.Listings;

/// <summary>Everything that the exchange knows about one symbol. The rules that change it are in the folders named after them.</summary>
internal sealed class Listing
{
    public Listing(Venue venue, string symbol, int index, OptionSeries? option)
    {
        (Venue, Symbol, Index, Option) = (venue, symbol, index, option);
        (Bids, Offers, Ids) = (new(Orders), new(Orders), new(Orders));
        Session = new(venue.Today, option is not null, venue.Now, venue.Rules);
    }

    public Venue Venue { get; }

    public string Symbol { get; }

    /// <summary>Its place in listing order.</summary>
    public int Index { get; }

    /// <summary>What only an option series has.</summary>
    public OptionSeries? Option { get; }

    public OrderPool Orders { get; } = new();

    public IdIndex Ids { get; set; }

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

    public Sales Sales { get; } = new();

    public ShortSaleRestriction ShortSale { get; } = new();

    public UnprotectedShorts UnprotectedShorts { get; } = new();

    /// <summary>The last update, until a command or a timer changes what went into it.</summary>
    public UpdateMemo LastUpdate { get; } = new();

    /// <summary>When its next timer is due.</summary>
    public MarketTime Due { get; set; }

    public TradingStatus Status => Halt is null ? Session.Status : Halt.Period is null ? TradingStatus.Halted : TradingStatus.QuoteOnly;

    public bool AwaitsIpo => Halt is { Auction: AuctionKind.Ipo };

    /// <summary>The prices at which an order can be displayed.</summary>
    public PriceGrid Grid => Option?.Grid ?? PriceGrid.Ticks;

    public BookSide Side(bool isBuy) => isBuy ? Bids : Offers;

    public Rank Away(bool isBuy) => isBuy ? AwayBid : AwayOffer;

    /// <summary>The away price that one side's orders could trade with, as they rank it, or <see cref="Rank.Market"/>.</summary>
    public Rank AwayFacing(bool isBuy) => Away(!isBuy).Opposite;

    public AuctionBook Book(BookKind book) => book == BookKind.Closing ? ClosingBook : book == BookKind.Opening ? OpeningBook : HaltBook;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderId IdOf(in Order order) => Ids.Text(order.IdEntry, order.IdLength);

    public string MemberOf(in Order order) => Venue.Members[order.Member];

    /// <summary>The slot of a member's open order, or <see cref="OrderPool.NoSlot"/>.</summary>
    public int FindOrder(string member, OrderId id)
    {
        var entry = Ids.FindOpen(id.Utf8, Venue.Members.Find(member));
        if (entry == IdIndex.NoEntry)
        {
            return OrderPool.NoSlot;
        }

        var slot = Ids[entry].Slot;
        return slot != OrderPool.NoSlot && Orders[slot].IdEntry == entry && Orders[slot].Open > 0 ? slot : OrderPool.NoSlot;
    }

    /// <summary>Every open order's slot, oldest first. The span is good until the next call.</summary>
    public ReadOnlySpan<int> InTimeOrder() => Venue.TimeOrder.OfAll(Orders);
}
