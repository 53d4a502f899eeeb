namespace AuctionEngine.Protocols.Importing;

internal enum VenueFormat
{
    Itch,
    Pitch,
    Mbo,
    Lobster,
}

/// <summary>What to import.</summary>
/// <param name="Format">The format of all the files.</param>
/// <param name="DefaultDate">The date of a file that gives none.</param>
internal sealed record ImportOptions(VenueFormat Format, DateOnly DefaultDate)
{
    /// <summary>Null for all.</summary>
    public IReadOnlyList<string>? Symbols { get; init; }

    /// <summary>The date of the files. Of Databento's, which give their own, it picks one day.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Previous closes by symbol. That of <see cref="Command.AllSymbols"/> serves for the rest.</summary>
    public IReadOnlyDictionary<string, Price> PreviousCloses { get; init; } = new Dictionary<string, Price>();

    /// <summary>How many messages are read before the first is written, to see each cross coming.</summary>
    public int Lookahead { get; init; } = 1 << 17;
}

/// <summary>The input cannot be imported. The message is a sentence that says where and why.</summary>
internal sealed class ImportException(string message, Exception? cause = null) : Exception(message, cause);
