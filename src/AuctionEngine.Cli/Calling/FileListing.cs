using System.Text.Json.Nodes;
using AuctionEngine.Client;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Services;

namespace AuctionEngine.Cli;

/// <summary>
/// <c>desk list --file</c>. Each partition lists all its share or none, and none is asked to until all have said
/// that they would.
/// </summary>
internal sealed class FileListing(Terminal terminal)
{
    /// <inheritdoc cref="CommandVerb.Bulk"/>
    public async Task<string?> SendAsync(ServerCall call, string path, CommandRequest flags)
    {
        var rows = Read(path, flags.Command.Traits);
        var requestId = flags.RequestId.Length > 0 ? flags.RequestId : Guid.NewGuid().ToString("N")[..12];
        var shares = ShareOut(rows, await call.Client.GetEveryPartitionAsync(call.Cancellation));
        if (flags.DryRun || shares.Count > 1)
        {
            var trials = await Task.WhenAll(
                shares.Select(share => share.SendAsync(requestId, dryRun: true, call.Cancellation)));
            var wouldList = trials.All(trial => trial.Accepted);
            if (flags.DryRun || !wouldList)
            {
                foreach (var (share, trial) in shares.Zip(trials).Where(each => wouldList || !each.Second.Accepted))
                {
                    share.Write(call.Results, trial, flags.DryRun, namePartition: shares.Count > 1);
                }

                return wouldList ? null : Refuse(call, "Nothing was listed.");
            }
        }

        return await ListAsync(call, shares, requestId);
    }

    private static List<Share> ShareOut(List<Command> rows, IReadOnlyList<ExchangeClient> partitions)
    {
        List<Share> shares =
        [
            .. rows.GroupBy(row => Partitions.Of(row.Symbol, partitions.Count))
                .OrderBy(group => group.Key)
                .Select(group => new Share(partitions[group.Key - 1], [.. group])),
        ];
        return shares.TrueForAll(share => share.Rows.Count <= DeskListings.MostAtOnce)
            ? shares
            : throw new UsageException(
                $"A partition lists at most {TextTable.Count(DeskListings.MostAtOnce, "symbol")} at once. Split the file.");
    }

    private static string Refuse(ServerCall call, string sentence)
    {
        if (!call.Results.IsJsonl)
        {
            call.Results.Text(sentence);
        }

        return sentence;
    }

    private async Task<string?> ListAsync(ServerCall call, List<Share> shares, string requestId)
    {
        var done = 0;
        try
        {
            for (; done < shares.Count; done++)
            {
                var answer = await shares[done].SendAsync(requestId, dryRun: false, call.Cancellation);
                shares[done].Write(call.Results, answer, isDryRun: false, namePartition: shares.Count > 1);
                if (!answer.Accepted)
                {
                    return Refuse(call, done == 0 ? "Nothing was listed." : "Only a part was listed.");
                }
            }

            return null;
        }
        finally
        {
            if (done > 0 && done < shares.Count)
            {
                var listed = string.Join(", ", shares.Take(done).Select(share => share.Partition.Partition));
                terminal.Warn(
                    $"The symbols of partition {listed} stay listed. To list the rest, send the file again today with --request-id {requestId}.");
            }
        }
    }

    private List<Command> Read(string path, ListingTraits traits)
    {
        var (stream, name) = terminal.Open(path);
        using (stream)
        {
            return SymbolListReader.Read(stream, name, traits, terminal.Warn);
        }
    }

    /// <summary>The rows of one partition.</summary>
    private sealed record Share(ExchangeClient Partition, List<Command> Rows)
    {
        public Task<V1.ListManyResponse> SendAsync(
            string requestId, bool dryRun, CancellationToken cancellation) => Partition.Desk.ListManyAsync(
            new() { RequestId = requestId, DryRun = dryRun, Listings = { Rows.Select(ToWire) } },
            cancellationToken: cancellation).ResponseAsync;

        public void Write(ResultWriter results, V1.ListManyResponse answer, bool isDryRun, bool namePartition)
        {
            foreach (var refusal in answer.Refusals)
            {
                results.Rejection(new()
                {
                    Time = answer.Time.ToCore(),
                    Symbol = refusal.Symbol,
                    Member = "",
                    Action = CommandAction.List,
                    Reason = refusal.Reason.ToCore(),
                    Message = refusal.Message,
                    Line = Rows[(int)refusal.Index].Line,
                });
            }

            results.Line(answer.Time, isDryRun ? "dry_run" : "acknowledged", "", new JsonObject
            {
                ["action"] = CommandAction.List.Word(),
                ["accepted"] = answer.Accepted,
                ["partition"] = namePartition || results.IsJsonl ? answer.Partition : null,
                ["symbols_accepted"] = answer.Accepted && !answer.Repeat ? Rows.Count : 0,
                ["symbols_refused"] = answer.Refused,
                ["repeat"] = answer.Repeat || results.IsJsonl ? answer.Repeat : null,
            });
        }

        private static V1.NewListing ToWire(Command row) => new()
        {
            Symbol = row.Symbol,
            Price = row.Price?.ToString() ?? "",
            Ipo = row.Traits.HasFlag(ListingTraits.Ipo),
            Restricted = row.Traits.HasFlag(ListingTraits.Restricted),
            Option = row.Traits.HasFlag(ListingTraits.Option),
            Penny = row.Traits.HasFlag(ListingTraits.Penny),
            Tier1 = row.Traits.HasFlag(ListingTraits.Tier1),
        };
    }
}
