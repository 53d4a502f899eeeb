using AuctionEngine.Inspection;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Joins several sinks into one, at no cost when there is only one.</summary>
internal static class Fanout
{
    public static EventSink Of(EventSink[] sinks) => sinks.Aggregate((first, second) => new Events(first, second));

    public static DepthSink? Of(DepthSink[] sinks) => sinks.Length == 0 ? null : sinks.Aggregate((first, second) => new Depth(first, second));

    /// <remarks>It is no <see cref="EventRelay"/>, whose generic virtual call costs too much here.</remarks>
    private sealed class Events(EventSink first, EventSink second) : EventSink
    {
        public override void On(in OrderAccepted e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in CommandRejected e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in OrderCancelled e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in OrderModified e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in OrderRepriced e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in Trade e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in OrderRouted e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in RouteFilled e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in StatusChanged e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in AuctionUpdate e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in AuctionExtended e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in AuctionResult e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in OfficialPrice e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in ShortSaleNotice e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in ScheduleNotice e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in Correction e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in SurveillanceAlert e)
        {
            first.On(e);
            second.On(e);
        }

        public override void On(in EngineFault e)
        {
            first.On(e);
            second.On(e);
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
