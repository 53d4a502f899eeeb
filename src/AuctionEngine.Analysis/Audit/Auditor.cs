using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Audit;

/// <summary>
/// Judges what an exchange did from its commands and events alone. It shares no rule with the
/// engine, so that one mistake cannot hide in both.
/// </summary>
internal sealed class Auditor(Rulebook rulebook, Action<Finding> report)
{
    private readonly Dictionary<string, SymbolAudit> symbols = [];
    private readonly ShadowMembers members = new();
    private readonly List<SymbolAudit> touched = [];
    private MarketTime now;

    public static List<Finding> Judge(IEnumerable<Step> steps, Rulebook rulebook)
    {
        var findings = new List<Finding>();
        var auditor = new Auditor(rulebook, findings.Add);
        foreach (var step in steps)
        {
            auditor.Judge(step);
        }

        auditor.Finish();
        return findings;
    }

    public void Judge(Step step)
    {
        var command = step.Command;
        now = command.Time;
        if (step.WasRejected)
        {
            return;
        }

        members.Note(command);
        if (command.Action == CommandAction.List)
        {
            symbols[command.Symbol] = new(new(command, rulebook, report), members);
        }
        else if (command.Action == CommandAction.Block)
        {
            // A symbol that forgot the member's orders would have no event.
            foreach (var name in symbols.Keys)
            {
                Touch(name, command);
            }
        }

        Touch(command.Symbol, command);
        foreach (var e in step.Events)
        {
            Touch(e.Symbol, command)?.Judge(e);
            if (e is CorporateAction { What: CorporateActionKind.Delist } && symbols.Remove(e.Symbol, out var delisted))
            {
                delisted.PassTime(e.Time, timersHaveRun: true);
            }
        }

        touched.ForEach(symbol => symbol.EndStep());
        touched.Clear();
    }

    /// <summary>Reports what should have happened by the last step, and did not.</summary>
    public void Finish()
    {
        foreach (var symbol in symbols.Values)
        {
            symbol.PassTime(now, timersHaveRun: true);
        }
    }

    private SymbolAudit? Touch(string name, in Command command)
    {
        if (symbols.TryGetValue(name, out var symbol) && !symbol.InStep)
        {
            touched.Add(symbol);
            symbol.BeginStep(command);
        }

        return symbol;
    }
}
