using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using Google.Protobuf.Collections;
using Grpc.Core;
using Kind = AuctionEngine.V1.FeedMessage.EventOneofCase;

namespace AuctionEngine.Server.Services;

/// <summary>Which of a log's messages a caller wants. By default it wants all.</summary>
internal sealed class FeedFilter
{
    public static IReadOnlyList<Kind> FeedKinds { get; } = [.. Enum
        .GetValues<Kind>()
        .Except([Kind.None, Kind.Top, Kind.Trade])];

    public static IReadOnlyList<Kind> QuoteKinds { get; } = [Kind.Top, Kind.Trade, Kind.Correction];

    /// <summary>None means all.</summary>
    public HashSet<string> Symbols { get; init; } = [];

    /// <summary>None means all.</summary>
    public HashSet<Kind> Kinds { get; init; } = [];

    public bool SkipsEmptyUpdates { get; init; }

    /// <summary>The earliest time that is wanted.</summary>
    public MarketTime? Since { get; init; }

    public bool TakesAll => Symbols.Count == 0 && !LooksInside;

    private bool LooksInside => Kinds.Count > 0 || SkipsEmptyUpdates || Since is not null;

    /// <summary>The filter that a subscription asks for, on a stream that has only some kinds.</summary>
    public static FeedFilter Of(V1.SubscribeRequest request, IReadOnlyList<Kind> streamed) => new()
    {
        Symbols = NamedSymbols(request.Symbols),
        Kinds = [.. request.Events.Select(word => KindOf(word, streamed))],
        SkipsEmptyUpdates = request.SkipEmptyUpdates,
        Since = request.FromTime is { } time ? TimeFields.Instant(time, "from_time") : null,
    };

    public static HashSet<string> NamedSymbols(RepeatedField<string> symbols) => symbols.Count <= Limits.NamedSymbols
        ? [.. symbols.Select(symbol => Fields.Symbol(symbol, "symbols"))]
        : throw new RpcException(new Status(StatusCode.ResourceExhausted, $"A request names at most {Limits.NamedSymbols} symbols; name none to get all."));

    public bool Takes(MessageBatch batch, int index)
    {
        if (Symbols.Count > 0 && !Symbols.Contains(batch.SymbolAt(index)))
        {
            return false;
        }

        return !LooksInside || Takes(MessageOutline.Of(batch.Segment(index)));
    }

    private static Kind KindOf(string word, IReadOnlyList<Kind> streamed) =>
        Vocabulary.TryParse(word, out Kind kind) && streamed.Contains(kind)
            ? kind
            : throw Fields.Invalid(
                "events", $"some of this stream's kinds: {string.Join(", ", streamed.Select(each => each.Word()))}");

    private bool Takes(MessageOutline message) =>
        (Kinds.Count == 0 || Kinds.Contains(message.Kind))
        && !(SkipsEmptyUpdates && message.IsEmptyUpdate)
        && (Since is null || message.Time >= Since);
}
