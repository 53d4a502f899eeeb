namespace AuctionEngine.Scenarios.Results;

/// <summary>A symbol's result for one day, and what a later correction needs to know to mend it.</summary>
internal sealed class SymbolDay(SymbolResult result)
{
    private static readonly AuctionKind[] Officials = [AuctionKind.Open, AuctionKind.Close, AuctionKind.Ipo];

    private readonly List<AuctionTrades> auctions = [];

    public SymbolResult Result { get; set; } = result;

    /// <summary>
    /// Whether a corporate action followed, so that the next day's previous close is no longer this close.
    /// </summary>
    public bool IsAdjusted { get; set; }

    public static SymbolDay Load(BinaryReader from, DateOnly date)
    {
        var day = new SymbolDay(new(date, from.ReadString())
        {
            HaltShares = from.Read7BitEncodedInt64(),
            Halts = from.Read7BitEncodedInt(),
            Pauses = from.Read7BitEncodedInt(),
            BrokenTrades = from.Read7BitEncodedInt(),
        });
        foreach (var auction in Officials)
        {
            day.Result = day.Result.With(auction, from.ReadBoolean() ? ReadOfficial(from) : null);
        }

        day.IsAdjusted = from.ReadBoolean();
        for (var count = from.Read7BitEncodedInt(); count > 0; count--)
        {
            day.auctions.Add(new((AuctionKind)from.ReadByte(), from.Read7BitEncodedInt64())
            {
                FirstId = from.Read7BitEncodedInt64(),
                Count = from.Read7BitEncodedInt64(),
            });
        }

        return day;
    }

    public void Save(BinaryWriter to)
    {
        to.Write(Result.Symbol);
        to.Write7BitEncodedInt64(Result.HaltShares);
        to.Write7BitEncodedInt(Result.Halts);
        to.Write7BitEncodedInt(Result.Pauses);
        to.Write7BitEncodedInt(Result.BrokenTrades);
        foreach (var auction in Officials)
        {
            WriteOfficial(to, Result.Official(auction));
        }

        to.Write(IsAdjusted);
        to.Write7BitEncodedInt(auctions.Count);
        foreach (var trades in auctions)
        {
            to.Write((byte)trades.Auction);
            to.Write7BitEncodedInt64(trades.Shares);
            to.Write7BitEncodedInt64(trades.FirstId);
            to.Write7BitEncodedInt64(trades.Count);
        }
    }

    public void AddStop(HaltReason? reason) => Result = reason switch
    {
        null or HaltReason.Ipo => Result,
        HaltReason.Luld => Result with { Pauses = Result.Pauses + 1 },
        _ => Result with { Halts = Result.Halts + 1 },
    };

    public void AddAuction(in AuctionResult e)
    {
        if (e.Shares > 0)
        {
            auctions.Add(new(e.Auction, e.Shares));
            AddShares(e.Auction, e.Shares);
        }
    }

    /// <summary>Counts a trade of the auction that was added last. An auction's trades have consecutive ids.</summary>
    public void AddAuctionTrade(long tradeId)
    {
        var trades = auctions[^1];
        if (trades.Count++ == 0)
        {
            trades.FirstId = tradeId;
        }
    }

    /// <summary>An official price comes after its auction, if it has one.</summary>
    public void AddOfficial(OfficialPrice e)
    {
        var shares = auctions.Find(trades => trades.Auction == e.Auction)?.Shares ?? 0;
        Result = Result.With(e.Auction, new(e.Price, e.Price, e.Source, shares));
    }

    public void Correct(AuctionKind auction, Price price)
    {
        if (Result.Official(auction) is { } official)
        {
            Result = Result.With(auction, official with { Price = price });
        }
    }

    public void Break(long tradeId, long shares)
    {
        if (auctions.Find(trades => tradeId >= trades.FirstId && tradeId < trades.FirstId + trades.Count) is { } found)
        {
            AddShares(found.Auction, -shares);
        }
    }

    private static OfficialResult ReadOfficial(BinaryReader from) => new(
        Price: new(from.Read7BitEncodedInt64()),
        FirstPrice: new(from.Read7BitEncodedInt64()),
        Source: (OfficialSource)from.ReadByte(),
        Shares: from.Read7BitEncodedInt64());

    private static void WriteOfficial(BinaryWriter to, OfficialResult? result)
    {
        to.Write(result is not null);
        if (result is { } official)
        {
            to.Write7BitEncodedInt64(official.Price.Units);
            to.Write7BitEncodedInt64(official.FirstPrice.Units);
            to.Write((byte)official.Source);
            to.Write7BitEncodedInt64(official.Shares);
        }
    }

    private void AddShares(AuctionKind auction, long shares)
    {
        if (auction == AuctionKind.Halt)
        {
            Result = Result with { HaltShares = Result.HaltShares + shares };
        }
        else if (Result.Official(auction) is { } official)
        {
            Result = Result.With(auction, official with { Shares = official.Shares + shares });
        }
    }

    /// <summary>An auction that matched shares, and the ids of its trades.</summary>
    private sealed record AuctionTrades(AuctionKind Auction, long Shares)
    {
        public long FirstId { get; set; }

        public long Count { get; set; }
    }
}
