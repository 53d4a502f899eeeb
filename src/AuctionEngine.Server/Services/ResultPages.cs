using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Results;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Answers for the results of a day.</summary>
internal static class ResultPages
{
    public static async Task<V1.ResultPage> GetAsync(
        Sequencer sequencer, CommandIntake intake, V1.GetResultsRequest request)
    {
        var asked = TimeFields.Date(request.Date);
        var symbol = request.Symbol.Length > 0 ? Fields.Symbol(request.Symbol) : null;
        var skip = Paging.Index(request.PageToken);
        var size = Paging.Size(request.PageSize);
        intake.RequireOwn(request.Symbol);
        var found = await sequencer.QueryAsync(state => Find(state, asked, symbol, skip, size + 1));
        if (asked is { } date && !found.Dates.Contains(date))
        {
            var held = found.Dates.Length > 0
                ? $"those from {found.Dates[0].Iso()} to {found.Dates[^1].Iso()}"
                : "none yet";
            throw new RpcException(
                new Status(StatusCode.NotFound, $"There are no results for {date.Iso()}. The server holds {held}."));
        }

        return new()
        {
            Date = found.Date?.Iso() ?? "",
            Results = { found.Rows.Take(size).Select(ResultMessages.From) },
            NextPageToken = Paging.Token(found.Rows.Length > size ? skip + size : null),
            Dates = { found.Dates.Select(held => held.Iso()) },
            Partial = found.IsPartial,
        };
    }

    private static Found Find(ExchangeState state, DateOnly? asked, string? symbol, int skip, int take)
    {
        var results = state.Results;
        DateOnly[] dates = [.. results.Dates];

        // A halt in the night begins tomorrow's results, which are not yet the ones that anyone means.
        var date = asked ?? dates.Cast<DateOnly?>().LastOrDefault(held => held <= state.Reached.Date);
        if (date is not { } day)
        {
            return new(null, dates, [], IsPartial: false);
        }

        var rows = symbol is null ? results.Of(day, skip) : new[] { results.Find(day, symbol) }.OfType<SymbolResult>();
        return new(day, dates, [.. rows.Take(take)], day <= results.PartialThrough);
    }

    private sealed record Found(DateOnly? Date, DateOnly[] Dates, SymbolResult[] Rows, bool IsPartial);
}
