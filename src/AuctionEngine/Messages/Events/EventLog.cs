namespace AuctionEngine;

/// <summary>A sink that keeps every event.</summary>
public sealed class EventLog : EventRelay
{
    private readonly List<IExchangeEvent> events = [];

    /// <summary>The events so far, in the order they happened.</summary>
    public IReadOnlyList<IExchangeEvent> Events => events;

    /// <summary>Forgets the events so far.</summary>
    public void Clear() => events.Clear();

    /// <inheritdoc/>
    protected override void OnEvent<TEvent>(in TEvent e) => events.Add(e);
}
