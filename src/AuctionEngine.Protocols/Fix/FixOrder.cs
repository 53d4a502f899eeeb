namespace AuctionEngine.Protocols.Fix;

/// <summary>An order that came over FIX, as its member knows it.</summary>
/// <param name="symbol">Its symbol.</param>
/// <param name="firstId">Its first ClOrdID, which is the exchange's id for it.</param>
/// <param name="pitchId">Its first PITCH id, which is its OrderID.</param>
/// <param name="terms">What its reports repeat.</param>
internal sealed class FixOrder(string symbol, string firstId, ulong pitchId, FixTerms terms)
{
    public string Symbol => symbol;

    public string FirstId { get; } = firstId;

    public ulong PitchId => pitchId;

    public FixTerms Terms => terms;

    /// <summary>Its latest ClOrdID.</summary>
    public string Id { get; set; } = firstId;

    public Price? Limit { get; set; }

    /// <summary>Its OrderQty: the shares filled and open, as of its entry or its last change.</summary>
    public long Total { get; set; }

    public long Open { get; set; }

    public long Filled { get; set; }

    /// <summary>The sum of shares times price over its fills, in units of $0.0001.</summary>
    public decimal Value { get; set; }

    /// <summary>The ClOrdID of a cancel that has had no answer, as when it waits for the order's return from another market.</summary>
    public string PendingCancel { get; set; } = "";

    /// <summary>Whether a replace has failed that asked for a cancel in that case.</summary>
    public bool CancelOwed { get; set; }

    /// <summary>Its OrdStatus.</summary>
    public char Status => Open > 0 ? (Filled > 0 ? '1' : '0') : Filled == Total ? '2' : '4';

    public Price AveragePrice => new(Filled == 0 ? 0 : (long)decimal.Round(Value / Filled, MidpointRounding.AwayFromZero));

    /// <summary>Why a replace cannot apply to it, whatever the exchange would say.</summary>
    public Refusal? Check(FixRequest replace) =>
        Changes(terms.Side, replace.Terms.Side) || Changes(terms.Type, replace.Terms.Type) || Changes(Floor(terms.MaxFloor), replace.Terms.MaxFloor is "" ? "" : Floor(replace.Terms.MaxFloor))
            ? Refusal.Order("A replace changes only the quantity (38) and the price (44), and not 40, 54 or 111.")
        : Limit is not null && replace.Price.Length == 0 ? Refusal.Price("The replace of a limit order needs a price (44).")
        : null;

    private static bool Changes(string was, string given) => given.Length > 0 && given != was;

    private static string Floor(string text) => $"{FixDialect.WholeNumber(text) ?? 0}";
}
