using AuctionEngine.Scenarios;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests;

/// <summary>Every event inside a server, public or not, as <c>run</c> would write it.</summary>
internal sealed class EventTap : ExchangeObserver, IDisposable
{
    private readonly Transcript output = new();
    private readonly JsonlEventWriter writer;

    public EventTap() => writer = new(output);

    public override string Name => "tap";

    public override EventSink Events => writer;

    public string[] Lines => output.Lines;

    public ServerOptions AddTo(ServerOptions options) => options with { Sequencer = options.Sequencer with { Observers = [this] } };

    public override void Published() => writer.Flush();

    public void Dispose() => output.Dispose();
}
