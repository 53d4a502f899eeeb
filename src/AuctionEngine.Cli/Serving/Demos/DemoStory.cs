namespace AuctionEngine.Cli;

/// <summary>A made-up day for <c>demo</c>, which starts shortly before there is something to see.</summary>
/// <param name="Name">What <c>--story</c> calls it.</param>
/// <param name="Rulebook">The rules that it needs.</param>
/// <param name="Start">Where the clock starts.</param>
/// <param name="Climax">What it builds up to, as the start of a sentence.</param>
/// <param name="ClimaxTime">When that happens.</param>
/// <param name="Rows">Its commands, in time order.</param>
internal sealed record DemoStory(
    string Name, Rulebook Rulebook, TimeOnly Start, string Climax, MarketTime ClimaxTime,
    Func<IEnumerable<Command>> Rows)
{
    /// <summary>The first is the default.</summary>
    public static DemoStory[] All => [CloseStory.Story, PauseStory.Story, CrashStory.Story];
}
