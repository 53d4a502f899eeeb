using AuctionEngine.Engine;
using Google.Protobuf.Collections;
using Kind = AuctionEngine.V1.FeedMessage.EventOneofCase;

namespace AuctionEngine.Server.Contracts;

/// <summary>What anyone may know of a symbol.</summary>
internal static class Snapshots
{
    public static V1.SymbolSnapshot From(Publishing.SymbolSnapshot symbol)
    {
        var snapshot = new V1.SymbolSnapshot { Symbol = symbol.Symbol };
        Array.ForEach(symbol.Latest, item => snapshot.Apply(FeedMessages.From(item.Event)));
        return snapshot;
    }

    public static V1.ListedSymbol From(SymbolView symbol) => new()
    {
        Symbol = symbol.Symbol,
        Status = symbol.Status.ToWire(),
        PreviousClose = symbol.PreviousClose.ToString(),
        Ipo = symbol.Traits.HasFlag(ListingTraits.Ipo),
        Option = symbol.Traits.HasFlag(ListingTraits.Option),
        Penny = symbol.Traits.HasFlag(ListingTraits.Penny),
        Tier1 = symbol.Traits.HasFlag(ListingTraits.Tier1),
        NextAuction = symbol.NextAuction?.ToWire() ?? default,
        ScheduledTime = symbol.ScheduledTime?.ToWire(),
    };

    /// <summary>Brings a symbol's snapshot up to date with a message. After a delisting the caller drops it.</summary>
    public static void Apply(this V1.SymbolSnapshot snapshot, V1.FeedMessage message)
    {
        switch (message.EventCase)
        {
            case Kind.Status:
                snapshot.Status = message.Status.Status;
                snapshot.Reason = message.Status.Reason;
                snapshot.Update = null;
                snapshot.Extended = null;
                snapshot.Bands = null;
                snapshot.ClearNote();
                snapshot.With(message.Status.HasNote ? message.Status.Note : null, (m, note) => m.Note = note);
                break;
            case Kind.Bands:
                snapshot.Bands = message.Bands;
                break;
            case Kind.Top:
                snapshot.Top = message.Top;
                break;
            case Kind.Update:
                snapshot.Update = message.Update;
                break;
            case Kind.Extended:
                snapshot.Extended = message.Extended;
                break;
            case Kind.Auction:
                snapshot.Update = null;
                snapshot.Extended = null;
                Replace(snapshot.Auctions, message.Auction, result => result.Auction);
                break;
            case Kind.CorporateAction:
                snapshot.CorporateAction = message.CorporateAction;
                break;
            case Kind.Official:
                snapshot.CorporateAction = null;
                Replace(snapshot.Officials, message.Official, official => official.Kind);
                break;
            case Kind.ShortSale:
                snapshot.ShortSaleRestricted = message.ShortSale.Restricted;
                break;
            case Kind.Notice:
                snapshot.Update = message.Notice.Change == V1.ScheduleChange.Suspended && message.Notice.Auction == snapshot.Update?.Auction ? null : snapshot.Update;
                Replace(snapshot.Notices, message.Notice, notice => notice.Auction);
                break;
            case Kind.Correction when snapshot.Officials.FirstOrDefault(official => official.Kind == message.Correction.Auction) is { } corrected:
                corrected.Price = message.Correction.Price;
                break;
        }
    }

    private static void Replace<T>(RepeatedField<T> items, T item, Func<T, V1.Auction> auction)
    {
        if (items.FirstOrDefault(old => auction(old) == auction(item)) is { } replaced)
        {
            items.Remove(replaced);
        }

        items.Add(item);
    }
}
