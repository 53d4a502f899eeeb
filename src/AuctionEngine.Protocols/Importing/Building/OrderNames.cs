using System.Collections;
using System.Globalization;
using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Gives an order the id that its feed does. A feed may use an id again, which we may not, so a repeat gets a
/// suffix.
/// </summary>
/// <remarks>
/// Keeping every id would take memory in step with the file. A table of bits does not, and errs only by adding
/// a suffix.
/// </remarks>
internal sealed class OrderNames(VenueFormat format)
{
    private const int Bits = 25;

    private readonly BitArray seen = new(1 << Bits);
    private long suffixes;
    private long arrivals;

    public OrderId Of(Stock stock, ulong reference)
    {
        var text = format == VenueFormat.Pitch
            ? PitchIds.Base36(reference, PitchIds.OrderDigits)
            : reference.ToString(CultureInfo.InvariantCulture);

        // Fibonacci hashing, which is the same on every run.
        var bit = (int)(((reference + ((ulong)stock.Symbol.Index << 44)) * 0x9E37_79B9_7F4A_7C15) >> (64 - Bits));
        var isNew = reference > stock.HighestReference || !seen[bit];
        seen[bit] = true;
        stock.HighestReference = Math.Max(stock.HighestReference, reference);
        return isNew ? text : string.Create(CultureInfo.InvariantCulture, $"{text}-{++suffixes}");
    }

    /// <summary>An id for the order that stands for an execution's other side.</summary>
    public OrderId OfArrival() => string.Create(CultureInfo.InvariantCulture, $"x{++arrivals}");

    public void BeginDay() => seen.SetAll(false);
}
