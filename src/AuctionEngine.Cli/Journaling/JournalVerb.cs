using System.CommandLine;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal static class JournalVerb
{
    private const string Example = "journal copy exchange nats://127.0.0.1:4222";

    public static Verb Create(Terminal terminal) => new("journal", "Look after a server's journal.", Example)
    {
        Copy(terminal),
        new UpgradeVerb(terminal).Create(),
    };

    private static Verb Copy(Terminal terminal)
    {
        var flags = new JournalFlags();
        var from = new Argument<string>("FROM") { Description = "A journal's folder, or its nats:// address" };
        var to = new Argument<string>("TO") { Description = "The same for the copy; it is empty, or holds the start of the same journal" };
        var verb = new Verb("copy", "Copy a stopped server's journal whole, between folders and NATS.", Example, "journal copy nats://127.0.0.1:4222 exchange") { from, to };
        flags.AddAccessTo(verb);
        flags.AddReplicasTo(verb);
        verb.SetAction(parsed =>
        {
            var replicas = flags.Replicas(parsed, NatsAddress.LooksLikeOne(parsed.GetRequiredValue(to)));
            var place = flags.Place(parsed, parsed.GetRequiredValue(from), flags.Partition(parsed));
            using var source = place.OpenToWrite(terminal.Warn, mustExist: true);
            IJournal? target = null;
            using var progress = new Progress(terminal, () => $"Copying frame {target?.Position ?? 0:N0} of {source.Position:N0}");
            var (added, total) = JournalCopy.Run(
                source,
                place.OpenToRead,
                partition => target = flags
                    .Place(parsed, parsed.GetRequiredValue(to), partition, replicas)
                    .OpenToWrite(terminal.Warn),
                patience: 2 * NatsJournal.DefaultLease);
            terminal.Out.WriteLine(SafeText.ForTerminal($"Copied {TextTable.Count(added, "frame")} to {target!.Location}, which now has all {total:N0}."));
        });
        return verb;
    }
}
