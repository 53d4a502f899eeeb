using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>
/// A stock's price bands, in a snapshot. The symbol has settled, so they are as the feed was last told.
/// </summary>
internal static class StoredBands
{
    public static void Write(BinaryWriter writer, BandState? bands, MarketTime now, bool isOutline)
    {
        writer.Write(bands is not null);
        if (bands is null)
        {
            return;
        }

        writer.WritePrice(bands.Reference);
        writer.WritePrice(bands.Prices.Low);
        writer.WritePrice(bands.Prices.High);
        writer.WriteTime(bands.ReferenceMatures);
        writer.WriteTime(bands.Widens);
        writer.WriteTime(bands.Pauses);
        writer.Write((byte)(bands.LimitState + 1 ?? 0));
        writer.WriteList(isOutline ? MeanOf(bands, now) : bands.Samples.At(now), sample =>
        {
            writer.WriteTime(sample.Time);
            writer.WritePrice(sample.Price);
        });
    }

    public static BandState? Read(BinaryReader reader, Rulebook rules)
    {
        if (!reader.ReadBoolean())
        {
            return null;
        }

        var bands = new BandState(rules.BandMeanWindow)
        {
            Reference = reader.ReadPrice(),
            Prices = new(reader.ReadPrice(), reader.ReadPrice()),
            ReferenceMatures = reader.ReadOptionalTime(),
            Widens = reader.ReadOptionalTime(),
            Pauses = reader.ReadOptionalTime(),
            LimitState = reader.ReadByte() is > 0 and var state ? (LimitState)(state - 1) : null,
        };
        reader.Repeat(() => bands.Samples.Add(reader.ReadTime(), reader.ReadPrice()));
        bands.LeastMove = Percent.RoundedUp(rules.BandMovePercent, bands.Reference);
        bands.Published = (bands.Prices, bands.Reference, bands.LimitState);
        return bands;
    }

    /// <summary>
    /// No desk command adds a sample to bands that exist, so for a dry run the mean stands for them all.
    /// </summary>
    private static (MarketTime Time, Price Price)[] MeanOf(BandState bands, MarketTime now) =>
        bands.Samples.Mean(now) is { } mean ? [(now, mean)] : [];
}
