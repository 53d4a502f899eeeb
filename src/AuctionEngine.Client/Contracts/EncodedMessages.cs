namespace AuctionEngine.V1;

public sealed partial class FeedBatch
{
    /// <summary>Messages that a server has already encoded as this batch's <c>messages</c> field, once for all its subscribers.</summary>
    internal ReadOnlyMemory<byte> EncodedMessages { get; set; }
}
