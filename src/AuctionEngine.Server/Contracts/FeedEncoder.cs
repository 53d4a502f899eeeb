using System.Buffers;
using AuctionEngine.Server.Publishing;
using Google.Protobuf;

namespace AuctionEngine.Server.Contracts;

/// <summary>Encodes each message as a batch of one. Protobuf messages that are put end to end merge, so any stretch of the log is a ready batch.</summary>
internal sealed class FeedEncoder : IFeedEncoder
{
    public void Encode(long sequence, IExchangeEvent e, IBufferWriter<byte> to) => new V1.FeedBatch { Messages = { FeedMessages.From(e, sequence) } }.WriteTo(to);
}
