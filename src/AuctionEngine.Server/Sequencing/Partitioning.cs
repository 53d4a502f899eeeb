using AuctionEngine.Client;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>A symbol that has reached a server of another partition than its own.</summary>
/// <param name="Partition">The symbol's own partition.</param>
/// <param name="Message">The same, as a sentence for whoever sent it.</param>
internal sealed record Stray(int Partition, string Message);

/// <summary>Which commands are a partition's to take.</summary>
internal static class Partitioning
{
    /// <summary>What is for no symbol, or for all of them, is every partition's.</summary>
    public static bool Has(this Partition own, string symbol) => own.Count == 1 || symbol is "" or Command.AllSymbols || Partitions.Of(symbol, own.Count) == own.Number;

    public static Stray? FindStray(this Partition own, string symbol) => !own.Has(symbol) && Partitions.Of(symbol, own.Count) is var right
        ? new(right, $"{symbol} is in partition {right} of {own.Count}, and this server has partition {own.Number}.")
        : null;
}
