using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>A kind that the fan-out left out would reach neither the feed nor a gateway.</summary>
public sealed class FanoutTests
{
    [Fact]
    public void Every_kind_of_event_reaches_every_sink()
    {
        var events = typeof(Exchange).Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IExchangeEvent)))
            .Select(type => (IExchangeEvent)Activator.CreateInstance(type)!)
            .ToList();
        EventLog[] logs = [new(), new(), new()];
        var fanout = Fanout.Of([.. logs], () => Edition.Current);

        events.ForEach(e => e.SendTo(fanout));

        Assert.All(logs, log => Assert.Equal(Enum.GetValues<EventKind>(), log.Events.Select(e => e.Kind).Order()));
    }
}
