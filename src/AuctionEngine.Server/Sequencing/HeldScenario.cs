using AuctionEngine.Journal;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// A scenario that has been read whole, so that nothing that happens to its file can reach the server.
/// </summary>
/// <remarks>The rows are kept in the journal's form, which is smaller than their text.</remarks>
internal sealed class HeldScenario
{
    private const int BlockSize = 64 * 1024;

    private readonly List<byte[]> blocks = [];

    /// <summary>Reads it all, so that a bad row stops the start and not the trading day.</summary>
    public HeldScenario(ScenarioReader reader)
    {
        var block = new ByteWriter();
        while (reader.TryRead(out var row))
        {
            block.Time(row.Time);
            CommandCodec.Write(block, row);
            if (block.Length >= BlockSize)
            {
                blocks.Add(block.Written.ToArray());
                block.Length = 0;
            }
        }

        blocks.Add(block.Written.ToArray());
    }

    /// <summary>The rows, and then an Advance to where the clock stops.</summary>
    public IEnumerable<Command> Rows(MarketTime end)
    {
        var names = new NameCache();
        foreach (var block in blocks)
        {
            for (var bytes = new ByteReader(block, names); !bytes.AtEnd;)
            {
                var time = bytes.Time();
                yield return CommandCodec.Read(ref bytes, time);
            }
        }

        yield return Command.Advance(end);
    }
}
