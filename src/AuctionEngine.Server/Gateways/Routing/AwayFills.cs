using System.Globalization;
using AuctionEngine.Journal;
using AuctionEngine.Protocols.Fix;
using QuickFix;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>
/// The shares of a routed order whose price the other market has told us. Many markets leave AvgPx at 0.
/// </summary>
/// <param name="Shares">The shares.</param>
/// <param name="Dollars">What they came to.</param>
internal readonly record struct AwayFills(long Shares, decimal Dollars)
{
    private const string Correction = "2";

    public Price AveragePrice => Price.FromDollars(decimal.Round(Dollars / Shares, 4, MidpointRounding.AwayFromZero));

    public static AwayFills Read(ref ByteReader from) =>
        new(from.Number(), decimal.Parse(from.Text(), CultureInfo.InvariantCulture));

    public void Write(ByteWriter to)
    {
        to.Number(Shares);
        to.Text(Dollars.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Takes in a report. If it leaves a fill's price unknown, the shares differ from its CumQty.</summary>
    public AwayFills After(Message report)
    {
        if (FixDialect.WholeNumber(report.Text(Tags.CumQty)) is not { } filled || filled > Command.MaxQuantity)
        {
            return this;
        }

        if (filled == 0)
        {
            return default;
        }

        if (PriceOf(report, Tags.AvgPx) is { } average)
        {
            return new(filled, filled * average);
        }

        // Neither a bust nor a correction says surely what it takes away.
        if (filled < Shares || report.Text(Tags.ExecTransType) == Correction)
        {
            return default;
        }

        var added = filled - Shares;
        var lastShares = FixDialect.WholeNumber(report.Text(Tags.LastShares)) ?? added;
        return lastShares == added && PriceOf(report, Tags.LastPx) is { } last
            ? new(filled, Dollars + (added * last))
            : this;
    }

    private static decimal? PriceOf(Message report, int tag) =>
        decimal.TryParse(
            report.Text(tag), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var dollars)
        && dollars > 0
        && dollars <= Price.MaxValue.Dollars
            ? dollars
            : null;
}
