using System.Runtime.InteropServices;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>For each symbol, the feed's messages that no later one has overtaken.</summary>
internal sealed class FeedSummary
{
    /// <summary>
    /// In listing order. A delisted symbol keeps its place, with only its delisting, so that a page's token stays good
    /// after a delisting and a restart.
    /// </summary>
    private readonly List<List<FeedItem>> symbols = [];

    /// <summary>The places of the symbols that are listed.</summary>
    private readonly Dictionary<string, int> places = [];

    public void Add(FeedItem item)
    {
        if (!places.TryGetValue(item.Event.Symbol, out var place))
        {
            place = symbols.Count;
            places.Add(item.Event.Symbol, place);
            symbols.Add([]);
        }

        if (IsDelisting(item.Event))
        {
            places.Remove(item.Event.Symbol);
        }

        var latest = symbols[place];
        for (var i = latest.Count - 1; i >= 0; i--)
        {
            if (Overtakes(item.Event, latest[i].Event))
            {
                latest.RemoveAt(i);
            }
        }

        latest.Add(item);
    }

    /// <summary>Copies some of the listed symbols, or with none all, in listing order and from a place on.</summary>
    public SymbolSnapshot[] Copy(IReadOnlyCollection<string> named, int from, int take)
    {
        var wanted = named.Count == 0
            ? Enumerable.Range(0, symbols.Count).Skip(from).Where(place => !IsDelisting(symbols[place][0].Event))
            : named.Select(symbol => places.GetValueOrDefault(symbol, -1)).Where(place => place >= from).Order();
        return [.. wanted.Take(take)
            .Select(place => new SymbolSnapshot(symbols[place][0].Event.Symbol, place, [.. symbols[place]]))];
    }

    public void Save(BinaryWriter to)
    {
        var bytes = new ByteWriter();
        var encoder = new EventEncoder(bytes);
        foreach (var latest in symbols)
        {
            foreach (var item in CollectionsMarshal.AsSpan(latest))
            {
                bytes.Number(item.Sequence);
                item.Event.SendTo(encoder);
            }
        }

        to.WriteBlock(bytes.Written);
    }

    public void Load(BinaryReader from)
    {
        for (var bytes = new ByteReader(from.ReadBlock(), new()); !bytes.AtEnd;)
        {
            Add(new(bytes.Number(), EventDecoder.Read(ref bytes)));
        }
    }

    private static bool IsDelisting(IExchangeEvent e) => e is CorporateAction { What: CorporateActionKind.Delist };

    private static bool Overtakes(IExchangeEvent newer, IExchangeEvent older) => (newer, older) switch
    {
        _ when IsDelisting(newer) => true,
        (OfficialPrice, CorporateAction) => true,

        // The figures for an auction to come mean nothing once it has run or is called off.
        (StatusChanged or AuctionResult, AuctionUpdate or AuctionExtended) => true,
        (ScheduleNotice { Change: ScheduleChange.Suspended } notice, AuctionUpdate update) => notice.Auction == update.Auction,

        // Bands hold only in regular trading, and new ones follow each return to it.
        (StatusChanged, PriceBands) => true,

        // A day's results stay until the symbol's next day begins.
        (StatusChanged, AuctionResult or OfficialPrice or ScheduleNotice or Correction) => older.Time.Date < newer.Time.Date,
        (AuctionResult one, AuctionResult other) => one.Auction == other.Auction,
        (OfficialPrice one, OfficialPrice other) => one.Auction == other.Auction,
        (ScheduleNotice one, ScheduleNotice other) => one.Auction == other.Auction,
        (Correction one, Correction other) => (one.What, one.Auction) == (other.What, other.Auction),
        _ => newer.Kind == older.Kind,
    };
}
