using AuctionEngine.Client;
using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Results;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>Fetches results from the partitions of a live exchange.</summary>
internal sealed class ServerResults(ExchangeClient client, Action<string> warn, CancellationToken cancellation)
{
    public async Task<List<SymbolResult>> FetchAsync(DayChoice days, string? symbol)
    {
        var held = new List<(ExchangeClient Partition, DateOnly Date)>();
        foreach (var partition in symbol is null ? await client.GetPartitionsAsync(cancellation) : [client])
        {
            var page = await partition.Market.GetResultsAsync(
                new() { Symbol = symbol ?? "", PageSize = 1 }, cancellationToken: cancellation);
            held.AddRange(page.Dates.Select(date => (partition, SharedOptions.ParseDate(date))));
        }

        var now = (await client.Market.GetInfoAsync(new(), cancellationToken: cancellation)).Time.ToCore();
        var chosen = days.Among([.. held.Select(day => day.Date).Distinct().Order()], now.Date);
        var rows = new List<SymbolResult>();
        foreach (var (partition, date) in held.Where(day => chosen.Contains(day.Date)))
        {
            await AddAsync(rows, partition, date, symbol);
        }

        return rows;
    }

    private async Task AddAsync(List<SymbolResult> rows, ExchangeClient partition, DateOnly date, string? symbol)
    {
        var request = new V1.GetResultsRequest { Date = date.Iso(), Symbol = symbol ?? "" };
        V1.ResultPage page;
        do
        {
            page = await partition.Market.GetResultsAsync(request, cancellationToken: cancellation);
            rows.AddRange(page.Results.Select(result => result.ToRow(date)));
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);

        if (page.Partial)
        {
            warn($"{date.Iso()} comes from a snapshot of release 1, so its halts and broken trades may be missed. 'results --data' has them all.");
        }
    }
}
