using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The snapshot's logical form, which docs/journal.md describes.</summary>
internal sealed partial class ExchangeState
{
    /// <summary>
    /// The <see cref="JournalFormat"/> of the snapshot that this was loaded from, for an observer that reads its
    /// part.
    /// </summary>
    public int LoadedFormat { get; private set; } = JournalFormat.Current;

    public static ExchangeState Load(Stream stream, SequencerOptions options, NameCache names)
    {
        var from = new BinaryReader(stream);
        var (format, writer) = (from.ReadInt32(), from.ReadString());
        if (!JournalFormat.IsKnown(format))
        {
            throw new InvalidDataException($"its format is {format}, which version {writer} wrote and this version does not know");
        }

        var head = new ByteReader(from.ReadBlock(), names);
        var settings = RunSettings.Read(ref head, format);
        var state = new ExchangeState(settings, options, names, sink => Exchange.Load(from, sink, settings.Rulebook, settings.Seed))
        {
            Commands = head.Number(),
            DayEnd = head.OptionalTime(),
            ScenarioRows = PlayedRows.Read(ref head, format),
            Clock = format == JournalFormat.First ? null : (ClockKind?)head.Optional(),
        };
        state.LoadedFormat = format;
        state.hash.Value = head.Fixed();
        state.upgrade = format == JournalFormat.First ? null : RunUpgrade.Read(ref head);
        state.Requests.Load(from);
        state.Feed.Load(from);
        state.Reports.Load(from, format);
        state.Desk.Load(from);
        if (format == JournalFormat.First)
        {
            Format1Trades.FindParties(state.Exchange, state.Reports);
            Format1Results.Recover(state);
        }
        else
        {
            state.Results.Load(from);
        }

        state.LoadObservers(from);
        return state;
    }

    public void Save(Stream stream) => Save(stream, Settings);

    private void Save(Stream stream, RunSettings settings)
    {
        var head = new ByteWriter();
        settings.Write(head);
        head.Number(Commands);
        head.Optional(DayEnd?.UnixNanoseconds);
        ScenarioRows.Write(head);
        head.Optional((long?)Clock);
        head.Fixed(EventHash);
        RunUpgrade.Write(head, upgrade);

        var to = new BinaryWriter(stream);
        to.Write(JournalFormat.Current);
        to.Write(options.Version);
        to.WriteBlock(head.Written);
        Exchange.Save(to);
        Requests.Save(to);
        Feed.Save(to);
        Reports.Save(to);
        Desk.Save(to);
        Results.Save(to);
        SaveObservers(to);
    }

    private void SaveObservers(BinaryWriter to)
    {
        to.Write(observers.Length);
        foreach (var observer in observers)
        {
            var part = new MemoryStream();
            observer.Save(new(part));
            to.Write(observer.Name);
            to.WriteBlock(part.GetBuffer().AsSpan(0, (int)part.Length));
        }
    }

    private void LoadObservers(BinaryReader from)
    {
        var parts = Enumerable.Range(0, from.ReadInt32()).Select(_ => (from.ReadString(), from.ReadBlock())).ToDictionary();
        foreach (var observer in observers)
        {
            observer.Begin(this, parts.TryGetValue(observer.Name, out var part) ? new(new MemoryStream(part)) : null);
        }
    }
}
