using System.Runtime.CompilerServices;

namespace AuctionEngine.Engine;

/// <summary>
/// Holds one shard's events until they can be sent on in their turn. The three common kinds are held unboxed.
/// </summary>
internal sealed class EventBuffer() : EventSink(takesEveryKind: true)
{
    private Fifo<EventKind> kinds = new();
    private Fifo<OrderAccepted> accepted = new();
    private Fifo<OrderCancelled> cancelled = new();
    private Fifo<Trade> trades = new();
    private Fifo<IExchangeEvent> others = new();

    /// <summary>The events put in since it was cleared.</summary>
    public int Count => kinds.Count;

    public void Clear() =>
        (kinds, accepted, cancelled, trades, others) =
            (kinds.Emptied, accepted.Emptied, cancelled.Emptied, trades.Emptied, others.Emptied);

    public void ClearIfSent()
    {
        if (Count > 0 && kinds.Taken == Count)
        {
            Clear();
        }
    }

    /// <summary>Sends the events that have not been sent, up to a count.</summary>
    public void SendUpTo(int count, EventSink sink)
    {
        while (kinds.Taken < count)
        {
            switch (kinds.Take())
            {
                case EventKind.Accepted:
                    sink.On(in accepted.Take());
                    break;
                case EventKind.Cancelled:
                    sink.On(in cancelled.Take());
                    break;
                case EventKind.Trade:
                    sink.On(in trades.Take());
                    break;
                default:
                    others.Take().SendTo(sink);
                    break;
            }
        }
    }

    public override void On(in OrderAccepted e) => Hold(EventKind.Accepted, ref accepted, e);

    public override void On(in OrderCancelled e) => Hold(EventKind.Cancelled, ref cancelled, e);

    public override void On(in Trade e) => Hold(EventKind.Trade, ref trades, e);

    private protected override void OnAny<T>(in T e) => Hold<IExchangeEvent>(e.Kind, ref others, e);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold<T>(EventKind kind, ref Fifo<T> fifo, in T e)
    {
        kinds.Put(kind);
        fifo.Put(e);
    }

    private struct Fifo<T>()
    {
        private T[] items = new T[16];

        public int Count { get; private set; }

        public int Taken { get; private set; }

        public readonly Fifo<T> Emptied => this with { Count = 0, Taken = 0 };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Put(in T item)
        {
            if (Count == items.Length)
            {
                Array.Resize(ref items, 2 * Count);
            }

            items[Count++] = item;
        }

        public ref T Take() => ref items[Taken++];
    }
}
