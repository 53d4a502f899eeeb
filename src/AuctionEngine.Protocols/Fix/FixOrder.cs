using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Protocols.Fix;

/// <summary>An order that came over FIX, as its member knows it.</summary>
/// <param name="symbol">Its symbol.</param>
/// <param name="firstId">Its first ClOrdID, which is the exchange's id for it.</param>
/// <param name="pitchId">Its first PITCH id, which is its OrderID.</param>
/// <param name="terms">What its reports repeat.</param>
internal sealed class FixOrder(string symbol, string firstId, ulong pitchId, FixTerms terms)
{
    private static readonly Comparer<FixFill> ByTrade = Comparer<FixFill>.Create(
        (a, b) => a.TradeId.CompareTo(b.TradeId));

    private List<FixFill>? fills;

    public string Symbol => symbol;

    public string FirstId { get; } = firstId;

    public ulong PitchId => pitchId;

    public string OrderId => PitchIds.Base36(pitchId, PitchIds.OrderDigits);

    public FixTerms Terms { get; set; } = terms;

    public FixHandling Handling { get; set; }

    /// <summary>Its latest ClOrdID.</summary>
    public string Id { get; set; } = firstId;

    public Price? Limit { get; set; }

    /// <summary>Its OrderQty: the shares filled, open and busted, as of its entry or its last change.</summary>
    public long Total { get; set; }

    public long Open { get; set; }

    public long Filled { get; set; }

    /// <summary>The sum of shares times price over its fills, in units of $0.0001.</summary>
    public decimal Value { get; set; }

    /// <summary>Its fills here, busted or not, in their order.</summary>
    public IReadOnlyList<FixFill> Fills => fills ?? [];

    /// <summary>Whether it has ended other than by being filled, or has lost a fill since it ended.</summary>
    public bool IsCancelled { get; set; }

    /// <summary>The ClOrdID of a cancel that has had no answer, as when it waits for the order's return from another market.</summary>
    public string PendingCancel { get; set; } = "";

    /// <summary>What that cancel was sent as: a replace cancels the order if it leaves it no shares.</summary>
    public FixRequestKind PendingKind { get; set; } = FixRequestKind.Cancel;

    /// <summary>Whether a replace has failed that asked for a cancel in that case.</summary>
    public bool CancelOwed { get; set; }

    public char Status => this switch
    {
        { IsCancelled: true } => FixStatus.Cancelled,
        { Open: 0 } => FixStatus.Filled,
        { Filled: > 0 } => FixStatus.PartlyFilled,
        _ => FixStatus.New,
    };

    public Price AveragePrice => new(Filled == 0 ? 0 : (long)decimal.Round(Value / Filled, MidpointRounding.AwayFromZero));

    /// <summary>The shares that would be open after a replace to a new OrderQty.</summary>
    public long OpenWithTotal(long total) => total - (Total - Open);

    /// <summary>Sets the open shares, and moves the total by as many.</summary>
    public void Resize(long open)
    {
        Total += open - Open;
        Open = open;
    }

    /// <summary>Sets the open shares that self-trade prevention has left it.</summary>
    public void Decrement(long open)
    {
        Total -= Handling.KeepsTotal ? 0 : Open - open;
        Open = open;
    }

    public void Fill(long shares, Price price, long left)
    {
        Open = left;
        Filled += shares;
        Value += (decimal)shares * price.Units;
    }

    public void Remember(FixFill fill) => (fills ??= new(capacity: 1)).Add(fill);

    public FixFill? FindFill(long tradeId) =>
        fills?.BinarySearch(new(tradeId, default, default), ByTrade) is { } place and >= 0 ? fills[place] : null;

    /// <summary>Takes a fill back. Its shares do not open again (rule 4.10).</summary>
    public void Bust(long shares, Price price)
    {
        Filled -= shares;
        Value -= (decimal)shares * price.Units;
        IsCancelled = Open == 0;
    }

    public void Cancel()
    {
        Open = 0;
        IsCancelled = true;
    }
}
