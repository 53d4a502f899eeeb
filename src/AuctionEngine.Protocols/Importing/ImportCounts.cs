namespace AuctionEngine.Protocols.Importing;

/// <summary>What an import read, what it left out, and what it made up.</summary>
internal sealed class ImportCounts
{
    private readonly SortedDictionary<string, long> skipped = new(StringComparer.Ordinal);

    public long Messages { get; set; }

    /// <summary>Messages that have no part in a scenario, by their type.</summary>
    public IReadOnlyDictionary<string, long> Skipped => skipped;

    /// <summary>Messages of symbols, or days, that were not asked for.</summary>
    public long NotAskedFor { get; set; }

    /// <summary>Messages about orders that the file never added.</summary>
    public long UnknownOrders { get; set; }

    public long Gaps { get; set; }

    /// <summary>The messages in those gaps, where the feed numbers its messages.</summary>
    public long Lost { get; set; }

    public long Duplicates { get; set; }

    /// <summary>Messages that came after a later one, or outside a trading day.</summary>
    public long Retimed { get; set; }

    /// <summary>Executions that became arriving orders.</summary>
    public long Arrivals { get; set; }

    /// <summary>Executions that became a cancel and a tape trade.</summary>
    public long OutOfTurn { get; set; }

    /// <summary>Orders that were added in a halt, and so entered after it.</summary>
    public long HeldInHalts { get; set; }

    /// <summary>Orders whose price or size we do not take, or that a later order crossed.</summary>
    public long NotShown { get; set; }

    public long AuctionsInferred { get; set; }

    public long AuctionsNotInferred { get; set; }

    public long Symbols { get; set; }

    /// <summary>Symbols that were listed at an early price, for want of a previous close.</summary>
    public long GuessedCloses { get; set; }

    public long Rows { get; set; }

    public void Skip(string type) => skipped[type] = skipped.GetValueOrDefault(type) + 1;
}
