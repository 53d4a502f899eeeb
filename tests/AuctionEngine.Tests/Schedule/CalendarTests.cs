using System.Globalization;
using NodaTime;

namespace AuctionEngine.Tests;

public class CalendarTests
{
    private static readonly TradingCalendar Calendar = new(Rulebook.Bats2011);

    [Theory]
    [InlineData(2011, "01-17 02-21 04-22 05-30 07-04 09-05 11-24 12-26", "11-25")]
    [InlineData(2012, "01-02 01-16 02-20 04-06 05-28 07-04 09-03 10-29 10-30 11-22 12-25", "07-03 11-23 12-24")]
    [InlineData(2015, "01-01 01-19 02-16 04-03 05-25 07-03 09-07 11-26 12-25", "11-27 12-24")]
    [InlineData(2018, "01-01 01-15 02-19 03-30 05-28 07-04 09-03 11-22 12-05 12-25", "07-03 11-23 12-24")]
    [InlineData(2021, "01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24", "11-26")]
    [InlineData(2022, "01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26", "11-25")]
    [InlineData(2024, "01-01 01-15 02-19 03-29 05-27 06-19 07-04 09-02 11-28 12-25", "07-03 11-29 12-24")]
    [InlineData(2025, "01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25", "07-03 11-28 12-24")]
    [InlineData(2027, "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24", "11-26")]
    public void A_year_has_its_holidays_and_early_closes(int year, string holidays, string earlyCloses)
    {
        var weekdays = DaysOf(year).Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)).ToList();
        static string Text(IEnumerable<DateOnly> days) => string.Join(' ', days.Select(day => day.ToString("MM-dd", CultureInfo.InvariantCulture)));

        Assert.Equal(holidays, Text(weekdays.Where(day => !Calendar.IsTradingDay(day))));
        Assert.Equal(earlyCloses, Text(DaysOf(year).Where(Calendar.IsEarlyClose)));
        Assert.DoesNotContain(DaysOf(year).Except(weekdays), Calendar.IsTradingDay);
    }

    [Fact]
    public void Eastern_time_is_that_of_the_zone_database()
    {
        var newYork = DateTimeZoneProviders.Tzdb["America/New_York"];
        var changes = newYork.GetZoneIntervals(Instant.FromUtc(2011, 4, 1, 0, 0), Instant.FromUtc(2199, 12, 1, 0, 0)).Select(interval => interval.Start).ToList();

        Assert.Equal(378, changes.Count);
        Assert.All(changes.SelectMany(change => new[] { change - Duration.Epsilon, change, change + Duration.FromHours(8) }), instant =>
        {
            var time = MarketTime.FromUnixNanoseconds((instant - NodaConstants.UnixEpoch).ToInt64Nanoseconds());
            Assert.Equal(instant.InZone(newYork).ToString("uuuu-MM-dd'T'HH:mm:ss.fffffffffo<+HH:mm>", CultureInfo.InvariantCulture), time.ToString());
            Assert.Equal(instant.InZone(newYork).LocalDateTime.InZoneLeniently(newYork).ToDateTimeOffset(), MarketTime.At(time.Date, time.NanosecondOfDay).ToDateTimeOffset());
        });
    }

    [Fact]
    public void An_early_close_moves_the_cutoff_the_close_and_the_end_of_the_day()
    {
        var events = new TestExchange(date: new(2012, 11, 23)).List("ZVZZT", 10m).RunToEnd().Events;

        Assert.Equal(new TimeOnly(12, 55), events.First(e => e is AuctionUpdate { Auction: AuctionKind.Close }).Time.TimeOfDay);
        Assert.Equal([new(0, 0), new(8, 0), new(9, 30), new(13, 0), new TimeOnly(14, 0)], events.OfType<StatusChanged>().Select(change => change.Time.TimeOfDay));
    }

    private static IEnumerable<DateOnly> DaysOf(int year) => Enumerable.Range(0, 366).Select(new DateOnly(year, 1, 1).AddDays).Where(day => day.Year == year);
}
