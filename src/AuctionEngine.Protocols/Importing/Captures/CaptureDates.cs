namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Finds the date of each packet. It is that of its capture, unless that is no date of ours or the user gives
/// another.
/// </summary>
internal sealed class CaptureDates(ImportContext context)
{
    private VenueDay? day;

    /// <summary>If the capture's own dates are not used, the time of its first packet.</summary>
    private long? fixedSince;

    public VenueDay DayOf(CaptureFile file)
    {
        var time = file.CaptureTime;
        if (day is null && (DateOf(time) is not { } captured || (context.Options.Date ?? captured) != captured))
        {
            fixedSince = time;
            day = new(context.DateOf(file.File));
        }

        if (time - fixedSince > MarketTime.NanosecondsPerDay)
        {
            throw new InvalidDataException("the capture covers more than a day, so one date cannot stand for its own");
        }

        if (fixedSince is null && day?.Contains(time) != true && DateOf(time) is { } date)
        {
            day = new(date);
        }

        return day!.Value;
    }

    private static DateOnly? DateOf(long time) => VenueDay.IsInCalendar(time) ? new MarketTime(time).Date : null;
}
