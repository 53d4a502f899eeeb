using Google.Protobuf.WellKnownTypes;

namespace AuctionEngine.Client;

/// <summary>A place in the feed, or in a member's reports: the last number that was seen.</summary>
/// <param name="RunId">The run of the exchange.</param>
/// <param name="Partition">The partition.</param>
/// <param name="Seq">The number, which is a batch's <c>LastSeq</c>.</param>
public readonly record struct StreamPosition(string RunId, int Partition, ulong Seq);

/// <summary>Where a stream starts. By default that is the next message to be published.</summary>
public record StreamOptions
{
    /// <summary>The first number wanted, in the current run of each partition that <see cref="After"/> does not name.</summary>
    public ulong FromSeq { get; init; }

    /// <summary>Where an earlier subscription got to, in each partition.</summary>
    public IReadOnlyList<StreamPosition> After { get; init; } = [];
}

/// <summary>What part of the feed to subscribe to.</summary>
public sealed record FeedOptions : StreamOptions
{
    /// <summary>The symbols. None means all.</summary>
    public IReadOnlyList<string> Symbols { get; init; } = [];

    /// <summary>
    /// The kinds of event, by their names in files, such as <c>auction</c> and <c>short_sale</c>. None means all.
    /// </summary>
    public IReadOnlyList<string> Events { get; init; } = [];

    /// <summary>Whether to leave out each update that has no shares.</summary>
    public bool SkipEmptyUpdates { get; init; }

    /// <summary>
    /// The earliest time wanted. A partition with no starting number begins there, and not at the next message.
    /// </summary>
    public Timestamp? Since { get; init; }

    /// <summary>Whether a partition with no starting number begins with a snapshot. Only the batches show it.</summary>
    public bool Snapshot { get; init; }
}
