namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// How a new run on a manual clock differs from the one that the server began with. What is null does not.
/// </summary>
internal sealed record RunChanges
{
    public static RunChanges None { get; } = new();

    public DateOnly? Date { get; init; }

    public Rulebook? Rulebook { get; init; }

    public long? Seed { get; init; }

    /// <inheritdoc cref="SequencerOptions.Scenario"/>
    public Func<IEnumerable<Command>>? Scenario { get; init; }
}
