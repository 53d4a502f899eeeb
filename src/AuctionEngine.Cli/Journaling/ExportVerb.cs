using AuctionEngine.Journal;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal static class ExportVerb
{
    public static Verb Create(Terminal terminal)
    {
        var flags = new JournalFlags();
        var verb = new Verb("export", "Write a server's journal as a scenario, which 'run' plays to the same events.", "export --data exchange > day.csv");
        flags.AddTo(verb);
        verb.SetAction(parsed => Export(flags.Place(parsed, terminal) ?? throw new UsageException("Say which journal, with --data DIR or --journal URL."), terminal));
        return verb;
    }

    private static void Export(JournalPlace place, Terminal terminal)
    {
        // The journal is read twice, so that damage is found before anything is written.
        var history = Check(place, terminal);
        using var journal = place.OpenToRead();
        using var progress = new Progress(terminal, () => $"Writing frame {journal.Position:N0} of {history.LastFrame:N0}");
        using var writer = new ScenarioWriter(terminal.Output);
        writer.WriteSettings(history.Settings.Seed, history.Settings.Rulebook);
        var end = history.Settings.Start;
        foreach (var entry in history.Entries(journal))
        {
            end = entry.Command.Time;
            if (entry.Command.Action != CommandAction.Advance)
            {
                writer.Write(entry.Command);
            }
        }

        writer.WriteEnd(end);
    }

    /// <summary>Reads a journal through, which finds any damage.</summary>
    public static JournalHistory Check(JournalPlace place, Terminal terminal)
    {
        using var journal = place.OpenToRead();
        using var progress = new Progress(terminal, () => $"Checking frame {journal.Position:N0}");
        var history = JournalHistory.Read(journal);
        if (journal is FileJournal { TornBytes: > 0 and var torn })
        {
            terminal.Warn($"The journal ends with {torn} bytes of a frame that is torn or still being written. They are left out.");
        }

        return history;
    }
}
