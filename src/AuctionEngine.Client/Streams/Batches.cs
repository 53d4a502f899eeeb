namespace AuctionEngine.V1;

/// <summary>What the batches of the feed and of reports have in common.</summary>
internal interface IBatch
{
    string RunId { get; }

    ulong FirstSeq { get; }

    ulong LastSeq { get; }

    /// <summary>Whether this is a page of a snapshot, with more to come.</summary>
    bool IsPartial => false;
}

public sealed partial class FeedBatch : IBatch
{
    /// <summary>Messages that a server has already encoded as this batch's <c>messages</c> field, once for all its subscribers.</summary>
    internal ReadOnlyMemory<byte> EncodedMessages { get; set; }

    bool IBatch.IsPartial => Snapshot is { NextPageToken.Length: > 0 };
}

public sealed partial class ReportBatch : IBatch;
