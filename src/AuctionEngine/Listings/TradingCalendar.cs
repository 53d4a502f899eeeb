namespace AuctionEngine;

/// <summary>The days on which US stock exchanges trade, from 2011 on.</summary>
/// <param name="rulebook">Gives the one-off closures, and the hours.</param>
public sealed class TradingCalendar(Rulebook rulebook)
{
    /// <summary>Whether a date is a weekday that is neither a holiday nor a one-off closure.</summary>
    public bool IsTradingDay(DateOnly date) =>
        date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
        && !Holidays.Includes(date)
        && !IsClosure(date);

    /// <summary>Whether a date is a trading day that closes early.</summary>
    public bool IsEarlyClose(DateOnly date) => IsTradingDay(date) && Holidays.ClosesEarly(date);

    /// <summary>The first trading day after a date.</summary>
    public DateOnly NextTradingDay(DateOnly date)
    {
        do
        {
            date = date.AddDays(1);
        }
        while (!IsTradingDay(date));
        return date;
    }

    /// <summary>When a date's trading ends and the day rolls over, or would if it were a trading day.</summary>
    public MarketTime EndOfDay(DateOnly date) => Closing(date, rulebook.DayEnd);

    /// <summary>
    /// The trading day that an instant belongs to: its own date until that day ends, and then the next.
    /// </summary>
    public DateOnly TradingDayOf(MarketTime time) =>
        IsTradingDay(time.Date) && time < EndOfDay(time.Date) ? time.Date : NextTradingDay(time.Date);

    /// <summary>One of the times that an early close brings forward.</summary>
    internal MarketTime Closing(DateOnly date, TimeOnly time) =>
        MarketTime.At(date, IsEarlyClose(date) ? time.Add(-rulebook.EarlyCloseShift) : time);

    // A loop, because a query would have to be compiled at every start.
    private bool IsClosure(DateOnly date)
    {
        for (var index = 0; index < rulebook.Closures.Count; index++)
        {
            if (rulebook.Closures[index] == date)
            {
                return true;
            }
        }

        return false;
    }
}
