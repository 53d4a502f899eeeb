using System.Globalization;
using AuctionEngine.Protocols.Soup;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Gateways;

/// <summary>A trading day's Sequenced Data packets.</summary>
internal sealed record SoupSession(string Name, MessageLog Log)
{
    /// <summary>It is set after the last packet is published.</summary>
    public Signal Ended { get; } = new();
}

/// <summary>Keeps the day's Auction Feed. It follows from the journal alone, so a restart and a standby number it alike.</summary>
internal sealed class SoupFeed : GatewayObserver
{
    private readonly long maxBytes;
    private volatile SoupSession? session;

    public SoupFeed(long maxBytes) => (this.maxBytes, Events) = (maxBytes, new AuctionFeedEncoder((packet, time) => Session.Log.Append(packet, time)));

    public override string Name => "soup";

    public override EventSink Events { get; }

    public SoupSession Session => session!;

    public override void Published()
    {
        if (Session.Log.Last != Session.Log.Written)
        {
            Session.Log.Publish();
            Session.Log.Trim(maxBytes, MarketTime.MaxValue);
        }
    }

    public override void Upgraded() => Begin(saved: null);

    protected override void Begin(BinaryReader? saved)
    {
        var log = new MessageLog(State.Settings.RunId);
        if (saved is not null)
        {
            log.Load(saved);
        }

        // An upgraded day is numbered afresh, so it must not pass for the session that subscribers had.
        var name = Day.ToString("yyyyMMdd", CultureInfo.InvariantCulture)
            + (State.WasUpgradedToday ? State.Settings.RunId[..2] : "");
        var ended = session;
        session = new(name, log);
        ended?.Log.Publish();
        ended?.Ended.SetResult();
    }

    protected override void SaveState(BinaryWriter to) => Session.Log.Save(to);
}
