using System.Globalization;

namespace AuctionEngine.Scenarios;

/// <summary>How figures and names read in a sentence.</summary>
internal static class Wording
{
    public static string Grouped(this long number) => TextTable.Number(number);

    public static string Shares(this long number) => TextTable.Count(number, "share");

    public static string Span(this PriceRange range) => range.Low == range.High ? $"{range.Low}" : $"{range.Low} to {range.High}";

    public static string Iso(this DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>The date and the time, to the millisecond, as a line of a log begins.</summary>
    public static string Stamp(this MarketTime time) => FormattableString.Invariant($"{time.Date:yyyy-MM-dd} {time.TimeOfDay:HH:mm:ss.fff}");

    /// <summary>The time of day, with a fraction of a second only if there is one.</summary>
    public static string Clock(this MarketTime time) =>
        time.ToClockString() + FormattableString.Invariant($".{time.NanosecondOfDay % MarketTime.NanosecondsPerSecond:D9}").TrimEnd('0').TrimEnd('.');

    public static string OfficialName(this AuctionKind auction) => auction == AuctionKind.Ipo ? "official IPO price" : $"official {auction.Word()}";

    /// <summary>An order's terms: <c>buy 300 LOO at 10.05</c>.</summary>
    public static string Terms(Side side, long quantity, OrderType type, Price? limit) =>
        $"{side.Word().Replace('_', ' ')} {quantity.Grouped()} {type.Title()}{(limit is null ? "" : $" at {limit}")}";

    /// <summary>A corporate action's terms: <c>split 2:1</c>, <c>dividend 0.25</c> or <c>delist</c>.</summary>
    public static string Terms(CorporateActionKind what, string? ratio, Price? amount) =>
        $"{what.Word()} {ratio}{amount}".TrimEnd();

    /// <inheritdoc cref="Terms(CorporateActionKind, string, Price?)"/>
    public static string Terms(this CorporateAction action) => Terms(action.What, action.Ratio, action.Amount);

    public static string OrderName(OrderId id, string member) => member == "" ? $"Order {id}" : $"Order {id} of {member}";
}
