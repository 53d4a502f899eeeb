namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Turns files of market data into the commands that give our exchange the venue's displayed book, halts and
/// auctions.
/// </summary>
internal sealed class Importer
{
    private const int MostDays = 7_500;
    private const int MostNamed = 10;

    private readonly ImportContext context;
    private readonly Lookahead lookahead;
    private readonly Rows rows;
    private readonly OrderNames names;
    private readonly StatusRows statuses;
    private readonly MessagePlayer player;

    private Importer(ImportContext context, VenueReader reader, CommandHandler write)
    {
        this.context = context;
        lookahead = new(context, reader);
        rows = new(context.Counts, write);
        names = new(context.Options.Format);
        statuses = new(context, rows);
        var orders = new OrderRows(context.Counts, rows, names);
        player = new(lookahead, rows, orders, statuses, new(context, rows, orders));
    }

    /// <summary>The commands are for <see cref="ImportContext.Rulebook"/>, under which none is rejected.</summary>
    /// <exception cref="ImportException">A file is damaged, or of another format.</exception>
    public static void Run(ImportContext context, IReadOnlyList<VenueFile> files, CommandHandler write)
    {
        var importer = new Importer(context, VenueFormats.Open(context, files), write);
        ImportDay? first = null;
        while (importer.lookahead.NextStock() is { } stock)
        {
            var day = ImportDay.Of(context, importer.lookahead.Peek(stock)!.Value.Time);
            first ??= day;
            if (day.Date.DayNumber - first.Date.DayNumber >= MostDays)
            {
                throw new ImportException(
                    $"The messages run from {first.Date:O} to {day.Date:O}. A scenario has at most {MostDays} days.");
            }

            importer.PlayDay(day);
        }

        importer.WarnOfSymbols();
    }

    private void PlayDay(ImportDay day)
    {
        Begin(day);
        var auctions = new DailyAuctions(day, lookahead, rows, statuses, player);
        while (lookahead.NextStock() is { } stock && lookahead.Peek(stock) is { } message && message.Time < day.End)
        {
            // A cutoff may take this very message, so the next is looked for afresh after each.
            var time = auctions.TimeOf(stock, message);
            if (!auctions.RunNext(until: time))
            {
                rows.AdvanceTo(time);
                player.PlayNext(stock);
            }
        }
    }

    /// <summary>
    /// Stocks are listed early where that can be, so that a user's orders may come before the feed's first.
    /// </summary>
    private void Begin(ImportDay day)
    {
        rows.AdvanceTo(day.Start);
        names.BeginDay();
        foreach (var stock in lookahead.Stocks)
        {
            stock.Roll();
            var first = stock.Foresight.First;
            if (first.Time < (first.Action == VenueAction.Status ? day.Open : day.End))
            {
                statuses.TryList(stock);
            }
        }
    }

    private void WarnOfSymbols()
    {
        var found = lookahead.Stocks.Where(stock => stock.IsListed).Select(stock => stock.Name).ToHashSet();
        var asked = (context.Options.Symbols ?? []).Union(context.Options.PreviousCloses.Keys)
            .Where(name => name != Command.AllSymbols);
        if (asked.Where(name => !found.Contains(name)).Take(MostNamed).ToList() is [_, ..] missing)
        {
            context.Warn($"Nothing was imported for {string.Join(", ", missing)}.");
        }

        if (context.Symbols.Unfit.Count > 0)
        {
            var examples = string.Join(", ", context.Symbols.Unfit);
            context.Warn($"Symbols such as {examples} are left out: one of ours is 1 to 8 of A-Z 0-9 . - +.");
        }
    }
}
