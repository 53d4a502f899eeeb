namespace AuctionEngine.Protocols.Importing;

/// <summary>What the parts of one import share.</summary>
internal sealed class ImportContext(ImportOptions options, Action<string> warn)
{
    public ImportOptions Options => options;

    public ImportCounts Counts { get; } = new();

    public VenueSymbols Symbols { get; } = new(options.Symbols);

    public Rulebook Rulebook { get; } = ImportRulebook.For(knowsPreviousCloses: options.PreviousCloses.Count > 0);

    public TradingCalendar Calendar => field ??= new(Rulebook);

    /// <summary>Whether a file of Databento's statistics names the crosses, so that none need be guessed at.</summary>
    public bool HasStatistics { get; set; }

    public void Warn(string message) => warn(message);

    public void WarnOfCut(string place) => warn($"{place}: the file is cut short here. What came before is imported.");

    /// <summary>The date of a file whose messages give only a time of day.</summary>
    public DateOnly DateOf(VenueFile file)
    {
        if ((options.Date ?? file.DateInName) is not { } date)
        {
            warn($"{file.Name} gives no date, so it is taken as {options.DefaultDate:O}. Give it with --date.");
            return options.DefaultDate;
        }

        var isKnown = VenueDay.IsInCalendar(new VenueDay(date).At(0));
        return isKnown && Calendar.IsTradingDay(date)
            ? date
            : throw new ImportException(
                $"{file.Name}: {date:O} is not a trading day from 2011 to 2199. Give one with --date.");
    }
}
