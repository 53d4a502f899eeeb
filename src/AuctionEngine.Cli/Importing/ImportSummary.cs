using AuctionEngine.Protocols.Importing;

namespace AuctionEngine.Cli;

/// <summary>
/// The counts that an import ends with. The first five always come, and the rest unless they are zero.
/// </summary>
internal static class ImportSummary
{
    public static void Write(TextWriter output, ImportCounts counts)
    {
        var types = string.Join(
            ", ", counts.Skipped.Select(type => FormattableString.Invariant($"{type.Key}: {type.Value}")));
        Always("messages read", counts.Messages);
        Always("skipped by type", counts.Skipped.Values.Sum(), types);
        Always("messages about orders from before the file's start", counts.UnknownOrders);
        Always(
            "gaps", counts.Gaps, counts.Lost > 0 ? FormattableString.Invariant($"messages lost: {counts.Lost}") : "");
        Always("auctions inferred", counts.AuctionsInferred);
        IfAny("auctions that could not be inferred", counts.AuctionsNotInferred);
        IfAny("messages of other symbols or days", counts.NotAskedFor);
        IfAny("duplicate messages", counts.Duplicates);
        IfAny("messages given a later time", counts.Retimed);
        IfAny("executions as arriving orders", counts.Arrivals);
        IfAny("executions as a cancel and a tape trade", counts.OutOfTurn);
        IfAny("orders held until a halt's end", counts.HeldInHalts);
        IfAny("orders left off the book", counts.NotShown);
        IfAny("symbols", counts.Symbols);
        IfAny("previous closes guessed", counts.GuessedCloses, "give them with --previous-close");
        IfAny("rows written", counts.Rows);

        void Always(string what, long count, string detail = "") =>
            output.WriteLine(
                FormattableString.Invariant($"{what}: {count}{(detail.Length > 0 ? $" ({detail})" : "")}"));

        void IfAny(string what, long count, string detail = "")
        {
            if (count > 0)
            {
                Always(what, count, detail);
            }
        }
    }
}
