using System.Runtime.InteropServices;
using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Engine;

/// <summary>
/// Runs timers that are due in many symbols at once, such as the close's, and sends their events as it goes.
/// </summary>
/// <remarks>
/// A round is one instant, in which each symbol that is due has a turn, in listing order. Threads take the turns as
/// they come. One that is ahead holds its events only until the turns before its own have been sent, so most events
/// go straight to the sink, and the rest are still in its processor's cache.
/// </remarks>
internal sealed class TimerRounds(Shard[] shards, EventSink sink, Crew crew)
{
    /// <summary>A thread that holds so many events takes no more turns until it has sent them.</summary>
    private const int MostHeld = 4096;

    /// <summary>A wait is mostly for microseconds, so a thread sleeps only after it has yielded this often.</summary>
    private const int SpinsBeforeSleep = 1000;

    private readonly List<Turn> turns = [];
    private readonly Lane?[] lanes = new Lane[Math.Min(crew.Threads, shards.Length)];
    private int taken;
    private volatile int sent;
    private volatile bool hasFailed;

    /// <summary>Runs what falls due up to and including a time.</summary>
    public void RunUntil(MarketTime time)
    {
        while (shards.Min(shard => shard.Exchange.NextTimer) is { } instant && instant <= time)
        {
            ListTurns(instant);
            crew.Run(Math.Min(lanes.Length, turns.Count), lane => Work(lanes[lane] ??= new(this, sink), instant));
        }
    }

    private void ListTurns(MarketTime instant)
    {
        var busy = Array.FindAll(shards, shard => shard.Exchange.NextTimer == instant);
        crew.Run(busy.Length, index => busy[index].Exchange.ListDueAt(instant, busy[index].Due));
        turns.Clear();
        foreach (var shard in busy)
        {
            shard.TurnsPlayed = 0;
            for (var place = 0; place < shard.Due.Count; place++)
            {
                turns.Add(new(shard.ListedBy[shard.Due[place].Index], shard, place));
            }
        }

        CollectionsMarshal.AsSpan(turns).Sort();
        taken = 0;
        sent = 0;
    }

    private void Work(Lane lane, MarketTime instant)
    {
        try
        {
            // A thread takes each turn one ahead, so that it can ask for that symbol's memory during this one.
            for (int number = TakeTurn(), next; number < turns.Count; number = next)
            {
                next = TakeTurn();
                var turn = turns[number];
                Wait(lane, () => turn.Shard.TurnsPlayed == turn.PlaceInShard);
                lane.Play(number, turn.Shard.Exchange, instant, next < turns.Count ? turns[next].Listing : null);
                turn.Shard.TurnsPlayed = turn.PlaceInShard + 1;
                Wait(lane, () => lane.HeldEvents < MostHeld);
            }

            Wait(lane, () => lane.HasSentAll);
        }
        catch (AbandonedException)
        {
            // The thread that failed tells the caller why.
        }
        catch
        {
            hasFailed = true;
            throw;
        }
    }

    private int TakeTurn() => Interlocked.Increment(ref taken) - 1;

    private void Wait(Lane lane, Func<bool> isOver)
    {
        var spinner = default(SpinWait);
        for (lane.SendFinished(); !isOver(); lane.SendFinished())
        {
            if (hasFailed)
            {
                throw new AbandonedException();
            }

            spinner.SpinOnce(SpinsBeforeSleep);
        }
    }

    /// <param name="Listed">The number of the command that listed the symbol.</param>
    /// <param name="Shard">Where the symbol is.</param>
    /// <param name="PlaceInShard">How many of that shard's turns come before it.</param>
    private readonly record struct Turn(long Listed, Shard Shard, int PlaceInShard) : IComparable<Turn>
    {
        public Listing Listing => Shard.Due[PlaceInShard];

        public int CompareTo(Turn other) => Listed.CompareTo(other.Listed);
    }

    private sealed class AbandonedException : Exception;

    /// <summary>One thread's turns, and those of their events that must wait for another thread's.</summary>
    private sealed class Lane(TimerRounds round, EventSink sink) : EventSink(takesEveryKind: true)
    {
        private readonly AuctionWorkspace room = new();
        private readonly EventBuffer held = new();
        private readonly Queue<(int Turn, int End)> finished = new();
        private Exchange? playing;
        private int current;

        public int HeldEvents => held.Count;

        public bool HasSentAll => finished.Count == 0;

        public void Play(int turn, Exchange exchange, MarketTime instant, Listing? upcoming)
        {
            current = turn;
            playing = exchange;
            exchange.Sink = this;
            exchange.RunTurn(instant, room, upcoming);
            finished.Enqueue((turn, held.Count));
        }

        /// <summary>Sends the finished turns that nothing comes before.</summary>
        public void SendFinished()
        {
            while (finished.TryPeek(out var first) && first.Turn == round.sent)
            {
                finished.Dequeue();
                held.SendUpTo(first.End, sink);
                round.sent = first.Turn + 1;
            }

            held.ClearIfSent();
        }

        public override void On(in OrderCancelled e) => Target().On(e);

        public override void On(in Trade e) => Target().On(e);

        private protected override void OnAny<T>(in T e) => e.SendTo(Target());

        /// <summary>Where an event goes: once the turns before this one are sent, straight to the sink.</summary>
        private EventSink Target()
        {
            if (!HasSentAll)
            {
                SendFinished();
            }

            if (round.sent != current)
            {
                return held;
            }

            held.SendUpTo(held.Count, sink);
            held.Clear();
            playing!.Sink = sink;
            return sink;
        }
    }
}
