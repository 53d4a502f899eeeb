namespace AuctionEngine.Server.Sequencing;

/// <summary>Joins several sinks into one, at no cost when there is only one.</summary>
internal static class Fanout
{
    /// <summary>
    /// Joins sinks of events. The first gets every kind, and the others none that came after the
    /// <see cref="Edition"/> that a function gives.
    /// </summary>
    public static EventSink Of(EventSink first, IEnumerable<EventSink> others, Func<int> edition) =>
        others.Aggregate(first, (joined, next) => new Events(joined, next, edition));

    public static DepthSink? Of(DepthSink[] sinks) => sinks.Length == 0 ? null : sinks.Aggregate((first, second) => new Depth(first, second));

    private sealed class Events(EventSink first, EventSink second, Func<int> edition) : EventSink(takesEveryKind: true)
    {
        public override void On(in OrderAccepted e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in OrderCancelled e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in Trade e)
        {
            first.On(e);
            second.On(e);
        }

        private protected override void OnAny<T>(in T e)
        {
            e.SendTo(first);
            if (T.Since == Edition.First || T.Since <= edition())
            {
                e.SendTo(second);
            }
        }
    }

    private sealed class Depth(DepthSink first, DepthSink second) : DepthSink
    {
        public override void Added(in DisplayedOrder order)
        {
            first.Added(order);
            second.Added(order);
        }

        public override void Reduced(in DisplayedOrder order, int shares)
        {
            first.Reduced(order, shares);
            second.Reduced(order, shares);
        }

        public override void Moved(in DisplayedOrder order)
        {
            first.Moved(order);
            second.Moved(order);
        }

        public override void Deleted(in DisplayedOrder order)
        {
            first.Deleted(order);
            second.Deleted(order);
        }

        public override void Traded(in Trade trade, int symbolIndex, in DisplayedOrder? buy, in DisplayedOrder? sell)
        {
            first.Traded(trade, symbolIndex, buy, sell);
            second.Traded(trade, symbolIndex, buy, sell);
        }

        public override void Refilled(in DisplayedOrder order, OrderId id, string member)
        {
            first.Refilled(order, id, member);
            second.Refilled(order, id, member);
        }
    }
}
