using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>What a run remembers of its last <see cref="JournalUpgrade"/>.</summary>
/// <param name="FirstRunId">The id that it had before any upgrade.</param>
/// <param name="DayEnd">The end of the day that was upgraded.</param>
internal sealed record RunUpgrade(string FirstRunId, MarketTime? DayEnd)
{
    public static RunUpgrade? Read(ref ByteReader from) => from.Flag() ? new(from.Text(), from.OptionalTime()) : null;

    public static void Write(ByteWriter to, RunUpgrade? upgrade)
    {
        to.Flag(upgrade is not null);
        if (upgrade is not null)
        {
            to.Text(upgrade.FirstRunId);
            to.Optional(upgrade.DayEnd?.UnixNanoseconds);
        }
    }
}

internal sealed partial class ExchangeState
{
    private RunUpgrade? upgrade;

    /// <summary>The run's id, but one that no upgrade changes, for what another market knows us by.</summary>
    public string FirstRunId => upgrade?.FirstRunId ?? Settings.RunId;

    public bool WasUpgradedToday => upgrade is not null && upgrade.DayEnd == DayEnd;

    /// <summary>
    /// The same state under another run id, so that no sequence number of the old run is taken for one of the
    /// new.
    /// </summary>
    public ExchangeState Upgraded(string runId)
    {
        upgrade = new(FirstRunId, DayEnd);
        using var spool = Spool.Fill(stream => Save(stream, Settings with { RunId = runId }));
        var next = Load(spool, options, names);
        Array.ForEach(observers, observer => observer.Upgraded());
        return next;
    }
}
