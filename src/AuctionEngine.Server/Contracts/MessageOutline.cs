using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Kind = AuctionEngine.V1.FeedMessage.EventOneofCase;

namespace AuctionEngine.Server.Contracts;

/// <summary>
/// What a filter needs to know of a message that <see cref="FeedEncoder"/> wrote, read without building the
/// message.
/// </summary>
/// <param name="Time">Its time.</param>
/// <param name="Kind">Its kind.</param>
/// <param name="IsEmptyUpdate">
/// Whether it is an update with no buy, sell or expected shares and no indicative price.
/// </param>
internal readonly record struct MessageOutline(MarketTime Time, Kind Kind, bool IsEmptyUpdate)
{
    public static MessageOutline Of(ArraySegment<byte> encoded)
    {
        using var input = new CodedInputStream(encoded.Array!, encoded.Offset, encoded.Count);

        // Step into the batch's one message. Its fields come in the order of their numbers, so the event is the last.
        input.ReadTag();
        input.ReadLength();
        var time = new Timestamp();
        var field = NextField(input);
        for (; field <= V1.FeedMessage.SymbolFieldNumber; field = NextField(input))
        {
            if (field == V1.FeedMessage.TimeFieldNumber)
            {
                input.ReadMessage(time);
            }
            else
            {
                input.SkipLastField();
            }
        }

        var kind = (Kind)field;
        return new(time.ToCore(), kind, kind == Kind.Update && !HasShares(input));
    }

    private static int NextField(CodedInputStream input) => WireFormat.GetTagFieldNumber(input.ReadTag());

    /// <summary>A number that is zero is not written, so it is enough that one of these fields is there.</summary>
    private static bool HasShares(CodedInputStream update)
    {
        update.ReadLength();
        while (!update.IsAtEnd)
        {
            if (NextField(update) is V1.AuctionUpdate.BuySharesFieldNumber or V1.AuctionUpdate.SellSharesFieldNumber
                or V1.AuctionUpdate.ExpectedSharesFieldNumber or V1.AuctionUpdate.IndicativePriceFieldNumber)
            {
                return true;
            }

            update.SkipLastField();
        }

        return false;
    }
}
