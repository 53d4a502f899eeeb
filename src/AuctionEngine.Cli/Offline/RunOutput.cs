using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>One of the forms in which <c>run</c> writes what happened.</summary>
internal abstract class RunOutput
{
    public abstract EventSink Sink { get; }

    /// <summary>Whether results are written as they happen, where a line of progress would get in their way.</summary>
    public virtual bool Streams => true;

    /// <summary>Is called before the first command, for an output that needs more than events.</summary>
    public virtual void Attach(Exchange exchange)
    {
    }

    public virtual void Play(ScenarioReader scenario, Exchange exchange, MarketTime? until) =>
        ScenarioPlayer.PlayOverlapped(scenario, exchange, until);

    /// <summary>Is called last, with whether the scenario was played through or stopped at a bad row.</summary>
    public abstract void Finish(bool complete);
}

internal sealed class EventOutput(EventWriter writer) : RunOutput
{
    public override EventSink Sink => writer;

    public override void Finish(bool complete) => writer.Flush();
}

internal sealed class SummaryOutput(TextWriter output) : RunOutput
{
    private readonly RunSummary summary = new();

    public override EventSink Sink => summary;

    public override bool Streams => false;

    public override void Attach(Exchange exchange) => summary.Results = new(exchange.Rulebook);

    public override void Finish(bool complete)
    {
        if (complete)
        {
            summary.WriteTo(output);
        }
    }
}
