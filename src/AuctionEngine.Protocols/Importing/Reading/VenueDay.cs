namespace AuctionEngine.Protocols.Importing;

/// <summary>The date that a feed's times of day are counted in.</summary>
internal readonly struct VenueDay(DateOnly date)
{
    /// <summary>The clocks change on Sundays, so on a trading day noon is twelve hours after midnight.</summary>
    private readonly long midnight = (MarketTime.At(date, new TimeOnly(12, 0)) - TimeSpan.FromHours(12))
        .UnixNanoseconds;

    /// <summary>
    /// The last instant that can be imported. It leaves room for the next trading day, which a late message
    /// belongs to.
    /// </summary>
    public static long Latest { get; } = (MarketTime.MaxValue - TimeSpan.FromDays(30)).UnixNanoseconds;

    public static bool IsInCalendar(long time) => time >= MarketTime.MinValue.UnixNanoseconds && time <= Latest;

    public long At(long nanosecondOfDay) => nanosecondOfDay is >= 0 and < MarketTime.NanosecondsPerDay
        ? midnight + nanosecondOfDay
        : throw new InvalidDataException("its time is not a time of day");

    public bool Contains(long time) => time >= midnight && time < midnight + MarketTime.NanosecondsPerDay;
}
