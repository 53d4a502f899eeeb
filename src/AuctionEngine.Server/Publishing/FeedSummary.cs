using System.Runtime.InteropServices;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>For each symbol, the feed's messages that no later one has overtaken.</summary>
internal sealed class FeedSummary
{
    private readonly OrderedDictionary<string, List<FeedItem>> symbols = [];

    public void Add(FeedItem item)
    {
        if (!symbols.TryGetValue(item.Event.Symbol, out var latest))
        {
            symbols.Add(item.Event.Symbol, latest = []);
        }

        for (var i = latest.Count - 1; i >= 0; i--)
        {
            if (Overtakes(item.Event, latest[i].Event))
            {
                latest.RemoveAt(i);
            }
        }

        latest.Add(item);
    }

    /// <summary>Copies a stretch of some symbols, or with none of all, in listing order.</summary>
    public SymbolSnapshot[] Copy(IReadOnlyCollection<string> named, int skip, int take)
    {
        var indexes = named.Count == 0 ? Enumerable.Range(0, symbols.Count) : named.Select(symbols.IndexOf).Where(index => index >= 0).Order();
        return [.. indexes.Skip(skip).Take(take).Select(symbols.GetAt).Select(symbol => new SymbolSnapshot(symbol.Key, [.. symbol.Value]))];
    }

    public void Save(BinaryWriter to)
    {
        var bytes = new ByteWriter();
        var encoder = new EventEncoder(bytes);
        foreach (var latest in symbols.Values)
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

    private static bool Overtakes(IExchangeEvent newer, IExchangeEvent older) => (newer, older) switch
    {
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
