namespace AuctionEngine.Benchmarks;

/// <summary>How commands are sent as fast as they are taken.</summary>
/// <param name="Batch">The commands in a message.</param>
/// <param name="Streams">The streams that send at once.</param>
/// <param name="Commands">The commands in one measurement.</param>
/// <param name="Named">Whether they have request ids.</param>
internal sealed record LoadShape(int Batch, int Streams, int Commands, bool Named = true)
{
    public static LoadShape Batched { get; } = new(100, 1, 200_000);

    /// <summary>It has many streams, since on one it is the client that sets the pace.</summary>
    public static LoadShape Single { get; } = new(1, 16, 32_000);

    public static LoadShape[] All => [Batched, Batched with { Named = false }, Single];

    public override string ToString() => $"{Batch} to a message, {Scenarios.TextTable.Count(Streams, "stream")}, {(Named ? "with" : "no")} request ids";
}
