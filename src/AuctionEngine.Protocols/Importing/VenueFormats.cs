namespace AuctionEngine.Protocols.Importing;

/// <summary>Tells a file's format from how it starts, and opens its reader.</summary>
internal static class VenueFormats
{
    /// <summary>A log of SOUP starts with a login, and LOBSTER's file may have gained a header.</summary>
    private const int LinesLookedAt = 5;

    private enum Layout
    {
        Unknown,
        Capture,
        Itch,
        AsciiPitch,
        Dbn,
        DatabentoCsv,
        Lobster,
        LobsterBook,
    }

    /// <exception cref="ImportException">A file is not of the format that was named.</exception>
    public static VenueReader Open(ImportContext context, IReadOnlyList<VenueFile> files)
    {
        var format = context.Options.Format;
        var captures = files.Where(file => CaptureFile.Knows(file.Head)).ToList();
        var others = files.Except(captures).ToList();
        if (others.Find(file => FormatOf(LayoutOf(file.Head)) != format) is { } wrong)
        {
            throw Mismatch(wrong, format);
        }

        CheckDates(context.Options, others);
        var readers = others.ConvertAll(file => ReaderOf(context, file));
        if (captures.Count > 0)
        {
            readers.Add(format switch
            {
                VenueFormat.Itch => new MoldReader(context, captures),
                VenueFormat.Pitch => new PitchCaptureReader(context, captures),
                _ => throw Mismatch(captures[0], format),
            });
        }

        return readers is [var only] ? only : new MergedReader(context, readers);
    }

    /// <summary>Says that a file is not of a format, and what it seems to be.</summary>
    public static ImportException Mismatch(VenueFile file, VenueFormat named)
    {
        var layout = LayoutOf(file.Head);
        var likely = layout == Layout.Capture ? FormatOfCapture(file) : FormatOf(layout);
        return new($"{file.Name} is not {Title(named)}. " + (likely, layout) switch
        {
            ({ } other, _) when other != named => $"It looks like {Title(other)}: use --from {other.Word()}.",
            (_, Layout.LobsterBook) =>
                "It looks like LOBSTER's order book file: give the message file, with --from lobster.",
            (_, Layout.Capture) => "It is a capture, but none of its datagrams is a packet of that feed.",
            _ when file.Head.Length == 0 => "It is empty.",
            _ => "Nor does it start like any other format that can be imported.",
        });
    }

    /// <summary>Files are merged by time, so two days that were taken for one would be mixed.</summary>
    private static void CheckDates(ImportOptions options, List<VenueFile> files)
    {
        if (files.Count < 2 || options.Format == VenueFormat.Mbo)
        {
            return;
        }

        if (options.Date is null && files.Find(file => file.DateInName is null) is { } undated)
        {
            throw new ImportException(
                $"{undated.Name} gives no date. Put each file's in its name, or give --date if all are of one day.");
        }

        if (options.Date is not null && files.Select(file => file.DateInName).OfType<DateOnly>().Distinct().Count() > 1)
        {
            throw new ImportException(
                "The files' names give different dates, so one --date cannot stand for them. Leave it out.");
        }
    }

    private static VenueReader ReaderOf(ImportContext context, VenueFile file) => LayoutOf(file.Head) switch
    {
        Layout.Itch => new ItchFileReader(context, file),
        Layout.AsciiPitch => new AsciiPitchReader(context, file),
        Layout.Dbn => new DbnReader(context, file),
        Layout.DatabentoCsv => new DatabentoCsvReader(context, file),
        _ => new LobsterReader(context, file),
    };

    private static Layout LayoutOf(ReadOnlySpan<byte> head) => head switch
    {
        _ when CaptureFile.Knows(head) => Layout.Capture,
        _ when ItchFileReader.Knows(head) => Layout.Itch,
        _ when DbnReader.Knows(head) => Layout.Dbn,
        _ => LayoutOfText(head),
    };

    private static Layout LayoutOfText(ReadOnlySpan<byte> head)
    {
        var lines = head.Split((byte)'\n');
        for (var number = 1; number <= LinesLookedAt && lines.MoveNext(); number++)
        {
            var line = head[lines.Current].TrimEnd((byte)'\r');
            var layout = line switch
            {
                _ when DatabentoCsvReader.Knows(line) => Layout.DatabentoCsv,
                _ when AsciiPitchReader.Knows(line) => Layout.AsciiPitch,
                _ when LobsterReader.Knows(line) => Layout.Lobster,
                _ when LobsterReader.IsBook(line) => Layout.LobsterBook,
                _ => Layout.Unknown,
            };
            if (layout != Layout.Unknown)
            {
                return layout;
            }
        }

        return Layout.Unknown;
    }

    private static VenueFormat? FormatOf(Layout layout) => layout switch
    {
        Layout.Itch => VenueFormat.Itch,
        Layout.AsciiPitch => VenueFormat.Pitch,
        Layout.Dbn or Layout.DatabentoCsv => VenueFormat.Mbo,
        Layout.Lobster => VenueFormat.Lobster,
        _ => null,
    };

    private static VenueFormat? FormatOfCapture(VenueFile file)
    {
        using var capture = new CaptureFile(file with { Stream = new MemoryStream(file.Head) });
        try
        {
            while (capture.MoveNext())
            {
                if (PitchCaptureReader.HeaderOf(capture.Datagram) is not null)
                {
                    return VenueFormat.Pitch;
                }

                if (MoldReader.HeaderOf(capture.Datagram) is not null)
                {
                    return VenueFormat.Itch;
                }
            }
        }
        catch (InvalidDataException)
        {
            // A damaged capture is like no format.
        }

        return null;
    }

    private static string Title(VenueFormat format) => format switch
    {
        VenueFormat.Itch => "Nasdaq's ITCH 5.0",
        VenueFormat.Pitch => "Cboe's PITCH",
        VenueFormat.Mbo => "Databento's MBO",
        _ => "a LOBSTER message file",
    };
}
