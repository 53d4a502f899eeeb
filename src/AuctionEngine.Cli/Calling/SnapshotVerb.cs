using System.CommandLine;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary><c>desk snapshot</c>.</summary>
internal static class SnapshotVerb
{
    public static Verb Create(Connection connection)
    {
        var dryRun = new Option<bool>("--dry-run") { Description = "Only show the warnings" };
        var verb = new Verb(
            "snapshot",
            "Store a snapshot now, so that a restart replays less. Trading pauses meanwhile.",
            "desk snapshot --dry-run",
            "desk snapshot") { dryRun };
        return connection.Calls(verb, call => StoreAsync(call, new() { DryRun = call.Parsed.GetValue(dryRun) }));
    }

    private static async Task StoreAsync(ServerCall call, V1.StoreSnapshotRequest request)
    {
        var partitions = await call.Client.GetEveryPartitionAsync(call.Cancellation);
        var answers = partitions
            .Select(client =>
                client.Desk.StoreSnapshotAsync(request, cancellationToken: call.Cancellation).ResponseAsync)
            .ToList();
        foreach (var answering in answers)
        {
            // One partition that fails must not hide what the others did.
            await ((Task)answering).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (answering.IsCompletedSuccessfully)
            {
                Write(call.Results, await answering, namePartition: answers.Count > 1);
            }
        }

        await Task.WhenAll(answers);
    }

    private static void Write(ResultWriter results, V1.StoreSnapshotResponse answer, bool namePartition)
    {
        if (results.IsJsonl)
        {
            results.Json(answer);
            return;
        }

        var partition = namePartition ? $" of partition {answer.Partition}" : "";
        var snapshot = $"a snapshot{partition} at {ResultWriter.Clock(answer.Time)}, after {TextTable.Count((long)answer.Commands, "command")}";
        results.Text(answer.DryRun
            ? $"This would store {snapshot}."
            : FormattableString.Invariant(
                $"Stored {snapshot}. Trading paused for {answer.Pause.ToTimeSpan().TotalMilliseconds:N0} ms."));
        foreach (var warning in answer.Warnings)
        {
            results.Text($"warning: {warning}");
        }
    }
}
