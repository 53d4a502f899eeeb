using System.Collections.Concurrent;
using System.Threading.Channels;
using AuctionEngine.Engine;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The orders that are away, for the market data clients that answer for other markets.</summary>
internal sealed class RouteBoard : ExchangeObserver
{
    /// <summary>A listener that falls this far behind is dropped, and starts again from what is then away.</summary>
    private const int MaxBacklog = 100_000;

    private readonly Dictionary<OrderKey, OrderRouted> away = [];
    private readonly ConcurrentDictionary<Channel<OrderRouted>, bool> listeners = [];
    private IExchangeView? exchange;
    private bool isWriter;

    public RouteBoard() => Events = new Sink(this);

    public override string Name => "routes";

    public override EventSink Events { get; }

    public int Listeners => listeners.Count;

    /// <summary>Whether <see cref="StillAway"/> may give any. It is for the sequencer's thread.</summary>
    public bool MayHaveAway => away.Count > 0;

    /// <summary>Call it in a query, so that no order falls between those that are away and those to come.</summary>
    public Channel<OrderRouted> Listen()
    {
        if (!isWriter)
        {
            throw new SequencerException(SequencerError.Unavailable, "This server is a standby, and routes no orders.");
        }

        var listener = Channel.CreateBounded<OrderRouted>(away.Count + MaxBacklog);
        StillAway().ForEach(order => listener.Writer.TryWrite(order));
        listeners[listener] = true;
        return listener;
    }

    public void Forget(Channel<OrderRouted> listener)
    {
        listener.Writer.TryComplete();
        listeners.TryRemove(listener, out _);
    }

    /// <summary>Drops those that expired or were cancelled by the desk, and gives the rest, oldest first. Call it in a query.</summary>
    public List<OrderRouted> StillAway()
    {
        away.Keys.Where(key => !IsAway(key)).ToList().ForEach(key => away.Remove(key));
        return [.. away.Values.OrderBy(order => order.Time)];
    }

    public override void Begin(ExchangeState state, BinaryReader? saved)
    {
        exchange = state.View;
        away.Clear();
        ForgetAll();
        for (var bytes = new ByteReader(saved?.ReadBlock() ?? [], new()); !bytes.AtEnd;)
        {
            EventDecoder.Read(ref bytes).SendTo(Events);
        }
    }

    public override void Applied(in JournalEntry entry)
    {
        if (entry.Command.Action == CommandAction.RouteResult && !IsAway(OrderKey.Of(entry.Command)))
        {
            away.Remove(OrderKey.Of(entry.Command));
        }
    }

    public override void Save(BinaryWriter writer)
    {
        var bytes = new ByteWriter();
        var encoder = new EventEncoder(bytes);
        StillAway().ForEach(order => encoder.On(order));
        writer.WriteBlock(bytes.Written);
    }

    public override void RoleChanged(SequencerRole role)
    {
        isWriter = role == SequencerRole.Writer;
        ForgetAll();
    }

    private void ForgetAll() => listeners.Keys.ToList().ForEach(Forget);

    private bool IsAway(OrderKey key) => key.FindAway(exchange!) is not null;

    private sealed class Sink(RouteBoard board) : EventSink
    {
        public override void On(in OrderRouted e)
        {
            board.away[OrderKey.Of(e)] = e;
            foreach (var (listener, _) in board.listeners)
            {
                if (!listener.Writer.TryWrite(e))
                {
                    board.Forget(listener);
                }
            }
        }
    }
}
