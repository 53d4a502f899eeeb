using System.CommandLine;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>What a command has to work with while it calls a server.</summary>
internal sealed record ServerCall(ParseResult Parsed, ExchangeClient Client, ResultWriter Results, CancellationToken Cancellation)
{
    /// <summary>Sends a command to its partition, or to every partition if it is for all symbols, and writes each answer.</summary>
    /// <returns>Those answers.</returns>
    public async Task<V1.Answer[]> SendAsync(CommandRequest request, Senders? sender = null)
    {
        var (method, message) = (RequestWriter.MethodOf(request.Command.Action, sender), RequestWriter.Write(request));
        var targets = RoutingInvoker.IsForAll(message) ? await Client.GetEveryPartitionAsync(Cancellation) : [Client];
        var answers = targets.Select(target => target.Invoker.SendAsync(method, message, Cancellation)).ToList();
        foreach (var answering in answers)
        {
            // One partition that fails must not hide what the others did.
            await ((Task)answering).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (answering.IsCompletedSuccessfully)
            {
                Results.Answer(await answering, request.Command, namePartition: targets.Count > 1);
            }
        }

        var all = await Task.WhenAll(answers);
        Results.Total(all);
        return all;
    }

    /// <summary>Every item of a paged list, from the partition of a symbol or else from all of them.</summary>
    public async Task<List<TItem>> ListAsync<TItem>(Func<ExchangeClient, string, Task<(IEnumerable<TItem> Items, string NextToken)>> getPage, string symbol = "")
    {
        var items = new List<TItem>();
        foreach (var partition in symbol.Length > 0 ? [Client] : await Client.GetPartitionsAsync(Cancellation))
        {
            var token = "";
            do
            {
                (var page, token) = await getPage(partition, token);
                items.AddRange(page);
            }
            while (token.Length > 0);
        }

        return items;
    }
}
