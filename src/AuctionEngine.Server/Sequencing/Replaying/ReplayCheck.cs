using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// Finds where a replay parts from what was published: by each frame's hash, and by the
/// <see cref="CorrectedRule"/>s.
/// </summary>
internal sealed class ReplayCheck
{
    private const int MostDifferences = 100;

    private readonly List<string> differences = [];
    private readonly List<(CorrectedRule Rule, string Text)> delayed = [];

    // The last frame, if it had commands, and how many commands the run had before it.
    private FrameReader? unsealed;
    private long commandsBefore;
    private bool hashDiffers;

    /// <summary>Whether the last frame had commands, whose events no stored hash covers yet.</summary>
    public bool IsUnsealed => unsealed is not null;

    /// <summary>The head of the frame with the first difference, or else of the last frame that had commands.</summary>
    public FrameReader? Writer { get; private set; }

    /// <summary>Whether events are known to differ from those that were published.</summary>
    public bool HasDiffered => differences.Count > 0;

    /// <summary>
    /// The known differences in their order, and then what may differ unseen. With none, a server can carry on.
    /// </summary>
    public List<string> Findings()
    {
        List<string> findings = [.. differences];
        if (hashDiffers || unsealed is not null)
        {
            findings.AddRange(
                delayed.Where(change => change.Rule.Since > Writer!.Edition).Select(change => change.Text));
        }

        if (unsealed is { Edition: > Edition.Current })
        {
            findings.Add("The last commands were applied under rules that this version does not know.");
        }

        return findings;
    }

    /// <summary>What came before no longer counts, since a run begins or is upgraded.</summary>
    public void Forget()
    {
        differences.Clear();
        delayed.Clear();
        unsealed = null;
        hashDiffers = false;
    }

    /// <summary>Checks the events so far against a frame's hash, before its commands are applied.</summary>
    public void BeginFrame(FrameReader head, long number, bool isEmpty, ExchangeState state)
    {
        // Each hash is made from the one before, so after the first that differs they tell nothing.
        if (!hashDiffers && head.EventHash != state.EventHash)
        {
            Writer ??= head;
            hashDiffers = true;
            var which = unsealed is null
                ? $"before frame {number}"
                : $"of frame {number - 1} ({Commands(state)}, up to {state.Exchange.Now})";
            differences.Add($"The events {which} are not those that were published.");
        }
        else if (!hashDiffers)
        {
            // The hash shows that the corrected rules changed no event after all.
            differences.Clear();
        }

        unsealed = isEmpty ? null : head;
        commandsBefore = state.Commands;
        if (!HasDiffered && !isEmpty)
        {
            Writer = head;
        }
    }

    /// <summary>Looks at a command of an earlier edition, just after it was applied.</summary>
    public void Applied(in Command command, ExchangeState state)
    {
        foreach (var rule in CorrectedRule.All)
        {
            if (rule.Since > state.FrameEdition && rule.Touches(new(command, state.LastRejection, state.Exchange)))
            {
                Note(rule, $"Command {state.Commands} ({Describe(command)}): {rule.Change}.");
            }
        }
    }

    private static string Describe(in Command command)
    {
        var subject = command.Id.IsEmpty ? command.Symbol : $"'{command.Id}' in {command.Symbol}";
        return $"{command.Action.Word()} of {subject} at {command.Time}";
    }

    private string Commands(ExchangeState state) =>
        state.Commands == commandsBefore + 1
            ? $"command {state.Commands}"
            : $"commands {commandsBefore + 1} to {state.Commands}";

    private void Note(CorrectedRule rule, string text)
    {
        if (rule.ShowsLater && delayed.Count < MostDifferences)
        {
            delayed.Add((rule, text));
        }
        else if (!rule.ShowsLater && differences.Count <= MostDifferences)
        {
            differences.Add(differences.Count < MostDifferences ? text : "Corrected rules touch later commands too.");
        }
    }
}
