namespace AuctionEngine.Scenarios;

/// <summary>A file's bytes, and what messages call it.</summary>
/// <remarks>It is a class because a list of tuples would have its code compiled at every start.</remarks>
internal sealed record InputFile(Stream Stream, string Name);
