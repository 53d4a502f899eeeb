using AuctionEngine.Rulebooks;

namespace AuctionEngine.Journal;

/// <summary>What is fixed when a run of the exchange begins.</summary>
/// <param name="RunId">Tells this run's sequence numbers from another's.</param>
/// <param name="Rulebook">The rules.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Partition">The share of the symbols that it trades.</param>
/// <param name="Start">Where its clock started.</param>
internal sealed record RunSettings(string RunId, Rulebook Rulebook, long Seed, Partition Partition, MarketTime Start)
{
    /// <summary>Reads settings that were written in a <see cref="JournalFormat"/>.</summary>
    public static RunSettings Read(ref ByteReader from, int format) =>
        new(from.Text(), RulebookJson.Parse(from.Text()), from.Number(), new((int)from.Number(), (int)from.Number()), from.Time());

    public void Write(ByteWriter to)
    {
        to.Text(RunId);
        to.Text(RulebookJson.Write(Rulebook, indented: false));
        to.Number(Seed);
        to.Number(Partition.Number);
        to.Number(Partition.Count);
        to.Time(Start);
    }
}
