using System.Globalization;
using AuctionEngine.V1;

namespace AuctionEngine.Client;

/// <summary>The answers to a command for all symbols, which each partition and each symbol judges for itself.</summary>
internal static class AllSymbols
{
    private const int RefusalsSpeltOut = 5;

    /// <summary>In words that suit a dry run too.</summary>
    public static string Summary(this SymbolTally tally)
    {
        var all = tally.Accepted + tally.Refused;
        var summary = string.Create(
            CultureInfo.InvariantCulture, $"Taken by {tally.Accepted:N0} of {all:N0} symbol{(all == 1 ? "" : "s")}.");
        var named = tally.Refusals
            .Take(RefusalsSpeltOut)
            .Select(refusal => $" Refused by {refusal.Symbol}: {refusal.Message}")
            .ToList();
        var more = tally.Refused - named.Count;
        return summary
            + string.Concat(named)
            + (more > 0 ? string.Create(CultureInfo.InvariantCulture, $" Refused by {more:N0} more.") : "");
    }

    /// <summary>
    /// The first answer that is a rejection, or else the first, with what the other partitions' add to it.
    /// </summary>
    public static Answer Merge(IReadOnlyList<Answer> answers)
    {
        var merged = (answers.FirstOrDefault(answer => !answer.Accepted) ?? answers[0]).Clone();
        merged.WouldPublish.Clear();
        merged.WouldPublish.Add(answers.SelectMany(answer => answer.WouldPublish));
        merged.WouldReport.Clear();
        merged.WouldReport.Add(answers.SelectMany(answer => answer.WouldReport));
        merged.Warnings.Clear();
        merged.Warnings.Add(
            answers.SelectMany(
                answer => answer.Warnings.Select(warning => $"Partition {answer.Partition}: {warning}")));

        var tallies = answers.Select(answer => answer.Symbols).OfType<SymbolTally>().ToList();
        if (tallies.Count > 0)
        {
            merged.Symbols = new()
            {
                Accepted = (uint)tallies.Sum(tally => tally.Accepted),
                Refused = (uint)tallies.Sum(tally => tally.Refused),
                Refusals = { tallies.SelectMany(tally => tally.Refusals) },
            };
            merged.Message = merged.Symbols.Refused > 0 ? merged.Symbols.Summary() : merged.Message;
        }

        return merged;
    }
}
