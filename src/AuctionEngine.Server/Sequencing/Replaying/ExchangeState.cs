using AuctionEngine.Engine;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios.Results;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Everything that a run's commands lead to. A writer, a standby and a replay all reach it by the same steps.</summary>
internal sealed partial class ExchangeState : IDisposable
{
    // Days before the last are forgotten at the roll, so that snapshots do not grow with history. A small run keeps them all.
    private const long SmallLog = 16 << 20;
    private const long MaxDeskLog = 64 << 20;
    private const int MaxResultDays = 260;
    private const int MaxResults = 100_000;

    private readonly SequencerOptions options;
    private readonly ExchangeObserver[] observers;
    private readonly TradingCalendar calendar;
    private readonly EventHash hash = new();
    private readonly Publisher publisher;
    private readonly FeedFirst feedFirst;
    private readonly ByteWriter answer = new();
    private readonly NameCache names;
    private MarketTime? rolled;

    /// <summary>Begins a run.</summary>
    public ExchangeState(RunSettings settings, SequencerOptions options, NameCache names)
        : this(settings, options, names, sink => new(sink, settings.Rulebook, settings.Seed)) =>
        Array.ForEach(observers, observer => observer.Begin(this, null));

    private ExchangeState(RunSettings settings, SequencerOptions options, NameCache names, Func<EventSink, Exchange> makeExchange)
    {
        Settings = settings;
        this.options = options;
        this.names = names;
        observers = [.. options.Observers];
        calendar = new(settings.Rulebook);
        Feed = new(settings.RunId, () => Reached);
        Reports = new(settings.RunId);
        Desk = new(settings.RunId);
        Results = new(settings.Rulebook);
        publisher = new(Feed, options.FeedEncoder, Reports, Desk, Results, hash);
        feedFirst = new(publisher, Feed);
        var observed = observers.Select(observer => observer.Events).OfType<EventSink>();
        Exchange = makeExchange(Fanout.Of(feedFirst, observed, () => FrameEdition));
        Exchange.Depth = Fanout.Of([.. observers.Select(observer => observer.Depth).OfType<DepthSink>()]);
    }

    public RunSettings Settings { get; }

    public Exchange Exchange { get; }

    /// <summary>The exchange as observers and gateways see it.</summary>
    public IExchangeView View => Exchange;

    public FeedLog Feed { get; }

    public ReportLog Reports { get; }

    public DeskLog Desk { get; }

    public DailyResults Results { get; }

    public RequestTable Requests { get; } = new();

    /// <summary>The commands applied in this run.</summary>
    public long Commands { get; private set; }

    /// <summary>The commands rejected since this state was made or loaded.</summary>
    public long Rejections { get; private set; }

    /// <inheritdoc cref="Publisher.Rejection"/>
    public RejectReason? LastRejection => publisher.Rejection;

    /// <summary>The rows of the scenario that have been played.</summary>
    public PlayedRows ScenarioRows { get; private init; } = new();

    /// <summary>The kind of clock that the last frame's writer had. Format 1 does not say.</summary>
    public ClockKind? Clock { get; set; }

    /// <summary>The hash of the run's events, as of the last <see cref="Publish"/>.</summary>
    public ulong EventHash => hash.Value;

    /// <summary>The <see cref="Edition"/> under which the frame that is being applied was first applied.</summary>
    /// <remarks>
    /// A replay must number messages as they were numbered then, so it sends nothing that only later editions send.
    /// </remarks>
    public int FrameEdition { get => hash.FrameEdition; set => hash.FrameEdition = value; }

    /// <summary>The next roll. Before the first command there is none.</summary>
    public MarketTime? DayEnd { get; private set; }

    /// <summary>The journal's time, where a clock resumes.</summary>
    public MarketTime Reached => Exchange.Now > Settings.Start ? Exchange.Now : Settings.Start;

    public int OpenOrders(string member) => Reports.Find(member)?.OpenOrders ?? 0;

    public Answer? FindAnswer(in RequestKey key, MarketTime now) => Requests.Find(key, now) is { } stored ? Answer.Read(AnswerKind.Repeated, stored, names) : null;

    /// <summary>
    /// Runs the timers before a durable command as a writer does, whose subscribers are waiting. The state is the same
    /// without it.
    /// </summary>
    public void RunTimersFeedFirst(MarketTime until)
    {
        if (Exchange.NextTimer <= until)
        {
            feedFirst.RunTimers(Exchange, until);
        }
    }

    /// <summary>Applies a durable command, and adds its answer to a list if given one.</summary>
    /// <param name="entry">The command.</param>
    /// <param name="prepared">What this state's exchange found when it prepared the command, or the default.</param>
    /// <param name="answers">The list.</param>
    public void Apply(in JournalEntry entry, in Prepared prepared, List<Answer>? answers)
    {
        ref readonly var command = ref entry.Command;
        PassTime(command.Time);
        var answered = answers is not null || entry.RequestId.Length > 0;
        var firstReport = answered ? NextReport(command.Member) : 0;
        foreach (var observer in observers)
        {
            observer.Applying(entry);
        }

        publisher.BeginCommand(command, answered);
        Rejections += Exchange.Apply(command, prepared) ? 0 : 1;
        publisher.EndCommand(command, entry.Caller);
        Commands++;
        if (answered)
        {
            Remember(entry, firstReport, answers);
        }

        foreach (var observer in observers)
        {
            observer.Applied(entry);
        }
    }

    /// <summary>Ends a frame: readers may see its events.</summary>
    /// <returns>Whether a day rolled in it, and when the first of its auctions was due.</returns>
    public (bool Rolled, MarketTime? FirstAuction) Publish()
    {
        hash.EndBlock();
        Feed.Publish();
        Feed.Trim(options.MaxFeedBytes, MarketTime.MaxValue);
        PublishQuotes();
        Reports.Publish(options.MaxReportBytes);
        Desk.Publish();
        Desk.Trim(MaxDeskLog, MarketTime.MaxValue);
        if (rolled is { } end)
        {
            var dayBegan = MarketTime.At(end.Date, 0);
            Feed.Trim(SmallLog, dayBegan);
            Reports.Trim(SmallLog, dayBegan);
            Results.Trim(MaxResultDays, MaxResults);
        }

        Array.ForEach(observers, observer => observer.Published());
        var result = (rolled.HasValue, publisher.FirstAuction);
        rolled = null;
        publisher.FirstAuction = null;
        return result;
    }

    /// <summary>Ends the run, for another to begin.</summary>
    public void Dispose()
    {
        Feed.End();
        EndQuotes();
        Reports.End();
        Desk.End();
        publisher.Dispose();
    }

    private void PassTime(MarketTime time)
    {
        if (time != Exchange.Now)
        {
            Exchange.AdvanceTo(time);
        }

        if (DayEnd is null || time >= DayEnd)
        {
            rolled = DayEnd;
            DayEnd = DayEndAfter(time);
        }
    }

    private MarketTime DayEndAfter(MarketTime time) => calendar.EndOfDay(calendar.TradingDayOf(time));

    private long NextReport(string member) => (Reports.Find(member)?.Written ?? 0) + 1;

    private void Remember(in JournalEntry entry, long firstReport, List<Answer>? answers)
    {
        answer.Length = 0;
        Answer.Write(answer, Commands, Exchange.Now, firstReport, NextReport(entry.Command.Member) - firstReport, publisher.Answer);

        // The first answer too is read from the stored form, so that no repeat can differ from it.
        var stored = entry.RequestId.Length > 0 ? Requests.Add(entry.Caller, entry.RequestId, Exchange.Now, answer.Written) : answer.Written.ToArray();
        answers?.Add(Answer.Read(AnswerKind.Applied, stored, names));
    }
}
