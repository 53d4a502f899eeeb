using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>A kind that the fan-out left out would reach neither the feed nor a gateway.</summary>
public sealed class FanoutTests
{
    private readonly EventLog[] logs = [new(), new(), new()];

    [Fact]
    public void Every_kind_of_event_reaches_every_sink()
    {
        SendEveryKind(Edition.Current);

        Assert.All(logs, log => Assert.Equal(Enum.GetValues<EventKind>(), KindsIn(log)));
    }

    [Fact]
    public void Only_the_first_sink_gets_kinds_that_came_after_the_edition()
    {
        SendEveryKind(Edition.First);

        var released = Enum.GetValues<EventKind>().Where(kind => kind.Describe().Since == Edition.First).ToList();
        Assert.DoesNotContain(EventKind.Busted, released);
        Assert.Equal(Enum.GetValues<EventKind>(), KindsIn(logs[0]));
        Assert.All(logs[1..], log => Assert.Equal(released, KindsIn(log)));
    }

    private static IEnumerable<EventKind> KindsIn(EventLog log) => log.Events.Select(e => e.Kind).Order();

    private void SendEveryKind(int edition)
    {
        var fanout = Fanout.Of(logs[0], logs[1..], () => edition);
        var types = typeof(Exchange).Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IExchangeEvent)));
        foreach (var type in types)
        {
            ((IExchangeEvent)Activator.CreateInstance(type)!).SendTo(fanout);
        }
    }
}
