namespace AuctionEngine.Protocols.Importing;

/// <summary>The hours of one imported day, in nanoseconds since 1970.</summary>
internal sealed class ImportDay(ImportContext context, DateOnly date)
{
    public DateOnly Date { get; } = date;

    public long Start { get; } = MarketTime.At(date, context.Rulebook.DayStart).UnixNanoseconds;

    public long Open { get; } = MarketTime.At(date, context.Rulebook.Open).UnixNanoseconds;

    public long Close { get; } = context.Calendar.Closing(date, context.Rulebook.Close).UnixNanoseconds;

    public long End { get; } = context.Calendar.EndOfDay(date).UnixNanoseconds;

    /// <summary>The day that an instant is in, or else the next.</summary>
    public static ImportDay Of(ImportContext context, long time) =>
        new(context, context.Calendar.TradingDayOf(new(time)));

    public long TimeOf(AuctionKind auction) => auction == AuctionKind.Open ? Open : Close;
}
