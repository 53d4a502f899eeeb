using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>How far the feed has come.</summary>
/// <param name="Log">The run's latest packets.</param>
/// <param name="SessionStart">The place in the log of the latest session's first packet.</param>
/// <param name="Last">The place of the last packet.</param>
/// <param name="Next">The sequence number that follows that packet's messages.</param>
/// <param name="InSession">Whether that session has begun and not ended.</param>
internal sealed record PitchPosition(MessageLog Log, long SessionStart, long Last, uint Next, bool InSession)
{
    public PitchPacket this[long place] => new(Log.Read(place, 0)[0]);
}

/// <summary>Keeps the PITCH packets. They follow from the journal alone, so a restart and a standby number them alike.</summary>
internal sealed class PitchFeed : GatewayObserver
{
    /// <summary>Enough for the million messages that a gap request may reach back, even if each is a packet.</summary>
    private const long MaxBytes = 80 << 20;

    private readonly PitchEncoder encoder;
    private MessageLog? log;
    private long sessionStart;
    private volatile PitchPosition position = null!;
    private volatile PitchPosition? sentFrom;

    public PitchFeed() => encoder = new(Keep);

    public override string Name => "pitch";

    public override EventSink Events => encoder.Events;

    public override DepthSink Depth => encoder;

    public PitchPosition Position => position;

    /// <summary>Where the feed stood when this server took it on, unless it is not the writer.</summary>
    public PitchPosition? SentFrom => sentFrom;

    protected override byte Format => 2;

    public override void Published()
    {
        encoder.Flush();
        if (log!.Written != position?.Last || log != position.Log)
        {
            log.Publish();
            position = new(log, sessionStart, log.Written, encoder.Sequence, encoder.InSession);
            log.Trim(MaxBytes, MarketTime.MaxValue);
        }
    }

    public override void Upgraded() => Begin(saved: null);

    public override void RoleChanged(SequencerRole role)
    {
        sentFrom = role == SequencerRole.Writer ? position : null;
        base.RoleChanged(role);
    }

    /// <summary>The book as of <see cref="Position"/>. Call it in a query.</summary>
    public PitchBook ReadBook()
    {
        var book = new PitchBook();
        var image = new PitchEncoder(packet => book.Apply(new(packet.ToArray())));
        image.Attach(State.View);
        image.Flush();

        var updates = new PitchWriter(packet => book.Apply(new(packet.ToArray())));
        foreach (var update in State.Feed.TakeSnapshot().Symbols.SelectMany(symbol => symbol.Latest).Select(item => item.Event).OfType<AuctionUpdate>())
        {
            updates.Nanoseconds = (uint)(update.Time.UnixNanoseconds % MarketTime.NanosecondsPerSecond);
            updates.AuctionUpdate(update);
        }

        updates.Flush();
        return book;
    }

    protected override void Begin(BinaryReader? saved)
    {
        var ended = log;
        log = new(State.Settings.RunId);
        sessionStart = saved?.ReadInt64() ?? 1;
        if (saved is not null)
        {
            log.Load(saved);
        }

        encoder.Attach(State.View, saved);
        if (saved is not null && SavedFormat > 1)
        {
            encoder.LoadExecutions(saved);
        }

        Published();
        sentFrom = sentFrom is null ? null : position;
        ended?.End();
    }

    protected override void SaveState(BinaryWriter to)
    {
        to.Write(sessionStart);
        log!.Save(to);
        encoder.Save(to);
        encoder.SaveExecutions(to);
    }

    protected override void Roll() => encoder.Flush();

    private void Keep(ReadOnlySpan<byte> packet)
    {
        log!.Append(packet, encoder.Time);
        sessionStart = PitchPacket.SequenceOf(packet) == 1 ? log.Written : sessionStart;
    }
}
