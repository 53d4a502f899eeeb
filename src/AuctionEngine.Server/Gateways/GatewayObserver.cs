using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>An observer whose state lasts a trading day, and that tells other threads the server's role.</summary>
internal abstract class GatewayObserver : ExchangeObserver
{
    private volatile Term term = new(isWriter: false);
    private MarketTime? dayEnd;

    public Term Term => term;

    /// <summary>The layout that <see cref="SaveState"/> writes. It reads every earlier one too.</summary>
    protected virtual byte Format => 1;

    /// <summary>The layout of the state that was last loaded.</summary>
    protected byte SavedFormat { get; private set; }

    protected ExchangeState State { get; private set; } = null!;

    /// <summary>The trading day, which from the roll on is the next.</summary>
    protected DateOnly Day { get; private set; }

    public sealed override void Begin(ExchangeState state, BinaryReader? saved)
    {
        State = state;
        dayEnd = state.DayEnd;
        Day = state.DayEnd?.Date ?? new TradingCalendar(state.Settings.Rulebook).TradingDayOf(state.Reached);
        SavedFormat = saved?.ReadByte() ?? Format;
        if (SavedFormat == 0 || SavedFormat > Format)
        {
            throw new InvalidDataException(
                $"its part '{Name}' has format {SavedFormat}, which this version does not know");
        }

        Begin(saved);
    }

    public sealed override void Save(BinaryWriter writer)
    {
        writer.Write(Format);
        SaveState(writer);
    }

    public override void Applying(in JournalEntry entry)
    {
        if (State.DayEnd is { } end && end != dayEnd)
        {
            dayEnd = end;
            var ended = Day;
            Day = end.Date;
            if (Day != ended)
            {
                Roll();
            }
        }
    }

    public override void RoleChanged(SequencerRole role)
    {
        var ended = term;
        term = new(role == SequencerRole.Writer);
        ended.Ended.SetResult();
    }

    /// <summary>Ends whatever it held, and starts afresh or from what <see cref="SaveState"/> wrote.</summary>
    protected abstract void Begin(BinaryReader? saved);

    protected abstract void SaveState(BinaryWriter to);

    /// <summary>The roll's own events have been seen, and <see cref="Day"/> is the new one.</summary>
    protected virtual void Roll() => Begin(saved: null);
}
