using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Services;

/// <summary>A request for one symbol's updates on one date. Making it checks the request's fields.</summary>
internal sealed class UpdateQuery(V1.ListUpdatesRequest request, DateOnly today)
{
    private readonly FeedFilter filter = new()
    {
        Symbols = [Fields.Symbol(request.Symbol)],
        Kinds = [V1.FeedMessage.EventOneofCase.Update],
        SkipsEmptyUpdates = request.SkipEmptyUpdates,
    };

    private readonly DateOnly date = TimeFields.Date(request.Date) ?? today;
    private readonly AuctionKind? auction = request.Auction == default
        ? null
        : Fields.Choice(request.Auction.ToCore(), "auction");
    private readonly int size = Paging.Size(request.PageSize);
    private readonly long place = Paging.Place(request.PageToken);

    public V1.UpdatePage PageOf(FeedLog feed)
    {
        var start = MarketTime.At(date, 0);
        var end = date < MarketTime.MaxValue.Date ? MarketTime.At(date.AddDays(1), 0) : MarketTime.MaxValue;
        var first = feed.FirstFrom(start);
        var next = feed.FirstFrom(end);
        var isTruncated = feed.WholeAfter() >= start;
        if (isTruncated && first == next)
        {
            throw Streams.OutOfRange(
                $"The server no longer holds the feed of {date.Iso()}. To get it back, export the journal and run that.");
        }

        var found = feed.Find(filter, Math.Max(first, place), next)
            .Where(message => auction is null || message.Update.Auction.ToCore() == auction)
            .Take(size + 1)
            .ToList();
        return new()
        {
            RunId = feed.RunId,
            Updates = { found.Take(size) },
            NextPageToken = Paging.Token(found.Count > size ? (long)found[size].Seq : null),
            Truncated = isTruncated,
        };
    }
}
