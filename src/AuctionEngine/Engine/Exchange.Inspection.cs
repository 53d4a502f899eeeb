using AuctionEngine.Auctions;
using AuctionEngine.Books;
using AuctionEngine.Desk;
using AuctionEngine.Engine;
using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine;

// What our own adapters may see of an exchange, and how they store one. None of it changes a result.
public sealed partial class Exchange
{
    internal EventSink Sink { get => context.Sink; set => context.Sink = value; }

    /// <summary>Who hears of changes to the displayed book, if anyone.</summary>
    internal DepthSink? Depth { set => context.Depth = value is null ? null : new CallersDepthSink(context, value); }

    /// <summary>
    /// If set, is asked before each auction runs (symbol, auction) and gives what is to receive its analysis,
    /// orders included.
    /// </summary>
    internal Func<string, AuctionKind, Action<AuctionAnalysis>?>? Analyst
    {
        get => context.Analyst;
        set => context.Analyst = value;
    }

    /// <summary>
    /// If set, is told why a symbol's Quote-Only Period is extended by itself, just before the event.
    /// </summary>
    internal Action<string, ExtensionAnalysis>? ExtensionAnalyst
    {
        get => context.ExtensionAnalyst;
        set => context.ExtensionAnalyst = value;
    }

    /// <summary>Symbols share this and the next, so the shards of an exchange must share them too.</summary>
    internal MarketMakers MarketMakers { get => context.MarketMakers; set => context.MarketMakers = value; }

    internal HashSet<string> BlockedMembers { get => context.BlockedMembers; set => context.BlockedMembers = value; }

    /// <summary>For a shard, the symbols that the other shards list, which count toward the limit.</summary>
    internal int SymbolsElsewhere { get; set; }

    /// <summary>The symbols, in listing order.</summary>
    internal IReadOnlyList<string> Symbols => listings.Symbols;

    /// <summary>
    /// Reads what <see cref="Save"/> wrote, and no byte more. The rulebook and the seed are the caller's to store.
    /// </summary>
    internal static Exchange Load(BinaryReader reader, EventSink sink, Rulebook rulebook, long seed)
    {
        var exchange = new Exchange(sink, rulebook, seed);
        new SnapshotReader(reader).Read(exchange.context, exchange.listings);
        foreach (var listing in exchange.listings.All)
        {
            exchange.timers.Schedule(listing);
        }

        return exchange;
    }

    /// <summary>Writes the whole state in a versioned, logical form.</summary>
    internal void Save(BinaryWriter writer) =>
        new SnapshotWriter(writer).Write(context, [.. listings.All], listings.NextIndex);

    internal Listing? FindListing(string symbol) => listings.Find(symbol);

    /// <inheritdoc cref="ListingTable.From"/>
    internal IEnumerable<Listing> ListingsFrom(int index) => listings.From(index);

    /// <summary>
    /// Which of some <c>list</c> commands would be rejected if they were applied next, by their places among them.
    /// </summary>
    internal List<(int Index, Refusal Refusal)> CheckListings(IReadOnlyList<Command> commands)
    {
        var refused = new List<(int, Refusal)>();
        var added = new HashSet<string>();
        var room = MaxSymbols - listings.Count - SymbolsElsewhere;
        foreach (var (index, command) in commands.Index())
        {
            if (Check(command) is { } refusal)
            {
                refused.Add((index, refusal));
            }
        }

        return refused;

        Refusal? Check(in Command command)
        {
            if (FindListing(command.Symbol) is not null)
            {
                return NewListings.AlreadyListed(command.Symbol);
            }

            if (!added.Add(command.Symbol))
            {
                return Refusal.State($"{command.Symbol} is in the list twice.");
            }

            return NewListings.Check(command) ?? (added.Count > room ? NewListings.NoRoom : null);
        }
    }

    internal SymbolView? FindSymbol(string symbol) => FindListing(symbol) is { } listing ? Views.Of(listing) : null;

    internal TopOfBook? FindTop(string symbol) => FindListing(symbol) is { } listing ? TopWatch.Of(listing) : null;

    internal OrderView? FindOrder(string symbol, string member, OrderId id) =>
        FindListing(symbol) is { } listing && listing.FindOrder(member, id) is var slot and not OrderPool.NoSlot
            ? Views.Of(listing, slot)
            : null;

    /// <summary>A symbol's last sale, or what stands in for one: its previous close, or its issue price.</summary>
    internal Price? LastSaleOf(string symbol) =>
        FindListing(symbol) is { } listing ? listing.Halt?.LastSale ?? listing.LastSale().Price : null;

    /// <summary>A symbol's open orders in time order: one member's, or with null everyone's.</summary>
    internal IReadOnlyList<OrderView> OpenOrders(string symbol, string? member = null) =>
        FindListing(symbol) is { } listing ? Views.OpenOrders(listing, member) : [];

    /// <summary>At most so many of a member's open orders from a place on, in one symbol or with null in all.</summary>
    internal List<(OrderPlace Place, OrderView Order)> PageOfOrders(
        string member, string? symbol, OrderPlace from, int most)
    {
        var page = new List<(OrderPlace, OrderView)>();
        var only = symbol is null ? null : FindListing(symbol);
        if (symbol is not null && (only is null || only.Index < from.ListingIndex))
        {
            return page;
        }

        var number = context.Members.Find(member);
        foreach (var listing in only is null ? ListingsOf(number, from.ListingIndex) : [only])
        {
            var fromNumber = listing.Index == from.ListingIndex ? from.Number : 0;
            foreach (var slot in listing.ByMember.InOrderOfAcceptance(number, fromNumber, most - page.Count))
            {
                var order = Views.Of(listing, slot);
                page.Add((new(listing.Index, order.Number), order));
            }

            if (page.Count == most)
            {
                break;
            }
        }

        return page;
    }

    /// <summary>
    /// The symbols in which a member may have open orders, in listing order. Its orders may change meanwhile.
    /// </summary>
    internal IEnumerable<Listing> ListingsOf(int member, int fromIndex = 0)
    {
        while (context.ListingsByMember.Next(member, fromIndex) is { } index)
        {
            yield return listings[index];
            fromIndex = index + 1;
        }
    }

    /// <summary>A symbol's displayed book: bids and then offers, each by displayed price and then by time.</summary>
    internal IReadOnlyList<DisplayedOrder> DisplayedBook(string symbol) =>
        FindListing(symbol) is { } listing ? Views.DisplayedBook(listing) : [];

    /// <summary>
    /// An auction as it would run now; by default the symbol's next. Null if there is no such symbol or auction.
    /// </summary>
    internal AuctionAnalysis? Preview(
        string symbol, AuctionKind? auction = null, bool withOrders = false, int? rowsEachSide = null)
    {
        if (FindListing(symbol) is not { Option: null } listing
            || (auction ?? Views.NextAuction(listing)) is not { } kind)
        {
            return null;
        }

        var isToCome = kind is AuctionKind.Open or AuctionKind.Close || kind == listing.Halt?.Auction;
        return isToCome
            ? AuctionWorking.Of(listing, kind, withOrders ? listing.InTimeOrder() : [], rowsEachSide)
            : null;
    }

    /// <summary>
    /// Plays a desk command at <see cref="Now"/> on an excerpt, at a cost that does not grow with the orders or the
    /// trades.
    /// </summary>
    /// <param name="command">The command. It changes nothing here.</param>
    /// <param name="sink">
    /// Gets its rejection, its public events, and those of an order that it names. Other orders' events mean
    /// nothing.
    /// </param>
    /// <param name="skip">For a command to all symbols, how many of them to pass over.</param>
    /// <param name="take">How many to play it on after those.</param>
    /// <returns>
    /// The command's symbol as it would be afterwards, if it names one, except for its count of open orders.
    /// </returns>
    internal SymbolView? DryRun(in Command command, EventSink sink, int skip = 0, int take = int.MaxValue)
    {
        var named = FindListing(command.Symbol);
        List<Listing> touched = named is null ? [] : [named];
        if (command.IsForAllSymbols)
        {
            touched = [.. listings.Symbols.Skip(skip).Take(take).Select(symbol => listings.Find(symbol)!)];
        }

        var copy = Excerpt(touched, command, sink);
        copy.Apply(command with { Time = Now });
        return copy.FindSymbol(command.Symbol) is { } view
            ? view with { Index = named?.Index ?? listings.NextIndex }
            : null;
    }

    private Exchange Excerpt(List<Listing> touched, in Command command, EventSink sink)
    {
        using var outline = new MemoryStream();
        new SnapshotWriter(new(outline), isOutline: true).Write(context, touched, nextIndex: touched.Count);
        outline.Position = 0;
        var excerpt = Load(new(outline), sink, Rulebook, Seed);
        excerpt.SymbolsElsewhere = SymbolsElsewhere + listings.Count - touched.Count;
        foreach (var (source, copy) in touched.Zip(excerpt.listings.All))
        {
            new TradeExcerpt(source, copy).CopyFor(command);
            new BookExcerpt(source, copy).CopyFor(command);
        }

        return excerpt;
    }
}
