using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>Sends multicast PITCH while this server is the writer, and runs the gap and spin services.</summary>
internal sealed class PitchGateway(PitchOptions pitch) : Gateway
{
    public static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    private const int BatchBytes = 64 * 1024;

    private readonly PitchFeed feed = new();
    private PitchChannel live = null!;
    private PitchChannel resends = null!;
    private GatewayPort gapPort = null!;
    private GatewayPort spinPort = null!;
    private volatile Loss? loss;

    public PitchChannel[] Channels => [live, resends];

    private TimeProvider Time => Server.Options.Sequencer.Time;

    protected override ExchangeObserver Prepare(ServerOptions options)
    {
        var way = pitch.Interface ?? options.Host;
        live = Own(new PitchChannel(pitch.Feed, way, pitch.TimeToLive, Logger));
        resends = Own(new PitchChannel(pitch.Resends, way, pitch.TimeToLive, Logger));
        gapPort = Listen("pitch-gap", pitch.GapPort, options);
        spinPort = Listen("pitch-spin", pitch.SpinPort, options);
        return feed;
    }

    protected override string[] Start()
    {
        var images = new SpinImages(feed, Server.Sequencer);
        Server.Faults.LosePitchPackets = count => loss = new(feed.Position, count);
        Run(SendAsync);
        Run(stopping => BeatAsync(images, stopping));
        return
        [
            $"pitch={pitch.Feed}",
            $"pitch-resend={pitch.Resends}",
            gapPort.Start(Server, new GapService(Server.Accounts, feed, resends).ServeAsync),
            spinPort.Start(Server, new SpinService(Server.Accounts, images).ServeAsync),
        ];
    }

    private async Task SendAsync(CancellationToken stopping)
    {
        var (turn, next) = ((PitchPosition?)null, 0L);
        for (Task? more = null; ; more = more.IsCompleted ? null : more)
        {
            var (term, current) = (feed.Term, feed.SentFrom);
            if (!ReferenceEquals(turn, current))
            {
                turn = current;
                next = (current?.Last ?? 0) + 1;
                more = null;
            }

            // What was published before a stop still goes out.
            var isLast = stopping.IsCancellationRequested;
            next = turn is null ? next : Send(turn, next);
            if (isLast)
            {
                return;
            }

            more ??= Task.WhenAny(term.Ended.Task, turn?.Log.WaitAsync(next, stopping) ?? term.Ended.Task);
            await more.WaitAsync(Beat, Time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (Server.Sequencer.MayBeLeftBehind)
            {
                // Another writer may be sending on the same group, with later numbers.
                continue;
            }

            if (feed.Position is var position && !more.IsCompleted && !stopping.IsCancellationRequested && position.Log == turn?.Log && position.Last == next - 1)
            {
                live.Send(PitchPacket.Heartbeat(PitchPacket.OurUnit, !IsTradingHours() ? 0 : position.InSession ? position.Next : 1));
            }
        }
    }

    /// <returns>The place in the log of the next packet to send.</returns>
    private long Send(PitchPosition turn, long next)
    {
        try
        {
            for (var last = turn.Log.Last; next <= last;)
            {
                var batch = turn.Log.Read(next, BatchBytes);
                for (var i = 0; i < batch.Count; i++, next++)
                {
                    if (loss?.Takes(turn, next) != true)
                    {
                        live.Send(batch[i].Span);
                    }
                }
            }

            return next;
        }
        catch (SequencerException)
        {
            // The run has ended, or the log has left us behind. Readers see a gap.
            return Math.Max(next, turn.Log.First);
        }
    }

    private bool IsTradingHours()
    {
        var (now, rules) = (Server.Sequencer.Now, Server.Sequencer.Settings.Rulebook);
        return now >= MarketTime.At(new TradingCalendar(rules).TradingDayOf(now), rules.DayStart);
    }

    private async Task BeatAsync(SpinImages images, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(Beat, Time);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            images.Announce();
            if (feed.Term.IsWriter)
            {
                resends.Send(PitchPacket.Heartbeat(PitchPacket.OurUnit, 0));
            }
        }
    }

    /// <summary>
    /// The packets that a test has asked to be lost: so many after a position, however far the sending has come.
    /// </summary>
    private sealed record Loss(PitchPosition After, int Count)
    {
        public bool Takes(PitchPosition turn, long place) =>
            turn.Log == After.Log && place > After.Last && place <= After.Last + Count;
    }
}
