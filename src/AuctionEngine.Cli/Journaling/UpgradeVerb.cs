using System.CommandLine;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Cli;

internal sealed class UpgradeVerb(Terminal terminal)
{
    private static readonly TimeSpan Patience = 2 * NatsJournal.DefaultLease;

    private readonly JournalFlags flags = new();
    private readonly Option<bool> noCopy =
        new("--no-copy") { Description = "Keep no copy of the old journal, as for a stream that has been purged" };

    public Verb Create()
    {
        var verb = new Verb(
            "upgrade",
            "Carry a journal on as a new run, where a corrected rule changes what its last commands give.",
            "journal upgrade --data exchange",
            "journal upgrade --journal nats://127.0.0.1:4222");
        flags.AddTo(verb);
        verb.Options.Add(noCopy);
        verb.SetAction(Upgrade);
        return verb;
    }

    private void Upgrade(ParseResult parsed)
    {
        var place = flags.Place(parsed, terminal)
            ?? throw new UsageException("Say which journal, with --data DIR or --journal URL.");
        using var journal = place.OpenToWrite(terminal.Warn, mustExist: true);
        var upgrade = Replay(journal);
        if (upgrade.Differences.Count == 0)
        {
            Say($"The journal in {journal.Location} gives the same results as before, and opens as it is. "
                + "Nothing was changed.");
            return;
        }

        var copy = parsed.GetValue(noCopy) ? null : KeepCopy(parsed, place, journal);
        var runId = upgrade.Commit(Patience);

        Say("What now differs:");
        foreach (var difference in upgrade.Differences)
        {
            Say($"  {difference}");
        }

        if (copy is not null)
        {
            Say($"The old journal is kept in {copy}.");
        }

        var commands = TextTable.Count(upgrade.Commands, "command");
        Say($"The journal in {journal.Location} keeps its {commands}, and goes on as run {runId}.");
        Say("Subscribers must start afresh, and FIX members log on again from number 1.");
    }

    private JournalUpgrade Replay(IJournal journal)
    {
        using var progress = new Progress(terminal, () => $"Replaying frame {journal.Position:N0}");
        return new(journal, new() { FeedEncoder = new FeedEncoder() });
    }

    /// <returns>Where the copy is.</returns>
    private string KeepCopy(ParseResult parsed, JournalPlace place, IJournal journal)
    {
        var name = FormattableString.Invariant($"before-upgrade-{journal.Position}");
        using var progress = new Progress(terminal, () => "Copying the old journal");
        if (flags.NatsPlaceBeside(parsed, name) is not { } beside)
        {
            using var folder = DiskFolder.Inspect(journal.Location);
            using var inside = DiskFolder.Lock(Path.Combine(journal.Location, name), terminal.Warn);
            FolderCopy.Run(folder, inside);
            return inside.Path;
        }

        using var source = place.OpenToWrite(terminal.Warn, mustExist: true);
        IJournal? target = null;
        JournalCopy.Run(source, place.OpenToRead, _ => target = beside.OpenToWrite(terminal.Warn), Patience);
        return target!.Location;
    }

    private void Say(string line) => terminal.Out.WriteLine(SafeText.ForTerminal(line));
}
